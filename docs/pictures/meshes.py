"""Pictures of meshes and their fields, drawn by VTK."""
import json
from dataclasses import dataclass

import numpy as np
import vtk
from PIL import Image
from vtk.util import numpy_support

SIZE = (600, 400)

# A picture is drawn this many times larger and then shrunk, which smooths its lines.
OVERSAMPLING = 3

# The share of the width that is left of the legend, and the share of that which the meshes fill.
MESH_WIDTH = 0.83
FILL = 0.94

# Meshes that stand side by side are this many of their widths apart, from centre to centre.
PITCH = 1.15


@dataclass
class Field:
    array: str
    title: str
    colours: list
    factor: float = 1
    is_signed: bool = False


BLUE_TO_RED = ["#2b4fb0", "#8fb0ee", "#ececec", "#f0a080", "#b4162a"]
GREY_TO_PURPLE = ["#e6e9ed", "#ffd970", "#f58a35", "#d03a40", "#7d1b62", "#2c0b4a"]
HEIGHT = Field("height", "height\nµm", BLUE_TO_RED, factor=1000, is_signed=True)
PRESSURE = Field("contact_pressure", "pressure\nMPa", GREY_TO_PURPLE)
STRESS = Field("von_mises", "von Mises\nMPa", GREY_TO_PURPLE)
PLASTIC_STRAIN = Field("plastic_strain", "plastic\nstrain, %", GREY_TO_PURPLE, factor=100)


@dataclass
class View:
    """Meshes side by side along x. Of the files that match a pattern the last is taken, which is the end of a solution."""

    patterns: list
    field: Field
    bodies: list = None
    eye: tuple = (0.55, -1, 0.8)
    is_halved: bool = False
    close_up: tuple = None  # a centre, and half of the height that is shown

    def draw(self, folder):
        grids = [self._shown_part(read(max(folder.glob(pattern)))) for pattern in self.patterns]
        colours = colour_map(self.field, max(np.abs(values(grid, self.field)).max() for grid in grids))

        scene = vtk.vtkRenderer()
        scene.SetViewport(0, 0, MESH_WIDTH, 1)
        points = []
        for i, grid in enumerate(grids):
            shift = (i * PITCH * np.ptp(nodes(grid)[:, 0]), 0, 0)
            points.append(nodes(grid) + shift)
            for actor in (surface_actor(grid, self.field, colours), edge_actor(grid)):
                actor.SetPosition(shift)
                scene.AddActor(actor)
        self._aim(scene, np.concatenate(points))

        margin = vtk.vtkRenderer()
        margin.SetViewport(MESH_WIDTH, 0, 1, 1)
        margin.AddActor2D(legend(self.field, colours))
        return render(scene, margin)

    def _shown_part(self, grid):
        """Whole elements: those of the bodies, and of a halved mesh those behind y = 0."""
        is_shown = np.full(grid.GetNumberOfCells(), True)
        if self.bodies:
            is_shown &= np.isin(numpy_support.vtk_to_numpy(grid.GetCellData().GetArray("body")), self.bodies)
        if self.is_halved:
            is_shown &= nodes(filtered(vtk.vtkCellCenters(), grid))[:, 1] > 0
        cells = vtk.vtkIdList()
        for cell in np.flatnonzero(is_shown):
            cells.InsertNextId(cell)
        extraction = vtk.vtkExtractCells()
        extraction.SetCellList(cells)
        return filtered(extraction, grid)

    def _aim(self, scene, points):
        towards_eye = np.array(self.eye) / np.linalg.norm(self.eye)
        right = np.cross((0, 0, 1), towards_eye)
        right /= np.linalg.norm(right)
        axes = np.array([right, np.cross(towards_eye, right), towards_eye])
        seen = points @ axes.T
        width, height, depth = np.ptp(seen, axis=0)
        middle = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes
        aspect = MESH_WIDTH * SIZE[0] / SIZE[1]
        centre, half_height = self.close_up or (middle, max(height, width / aspect) / 2 / FILL)

        camera = scene.GetActiveCamera()
        camera.ParallelProjectionOn()
        camera.SetParallelScale(half_height)
        camera.SetFocalPoint(centre)
        camera.SetPosition(centre + 2 * depth * towards_eye)
        camera.SetViewUp(0, 0, 1)
        scene.ResetCameraClippingRange()


def read(path):
    if path.suffix == ".json":
        return read_own_format(path)
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def read_own_format(path):
    """What the writer of examples/own-code makes of one body of quadratic tetrahedra."""
    content = json.loads(path.read_text())
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(vtk.vtkPoints())
    grid.GetPoints().SetData(numpy_support.numpy_to_vtk(np.array(content["nodes"], float), deep=True))
    for element in content["bodies"][0]["blocks"][0]["elements"]:
        grid.InsertNextCell(vtk.VTK_QUADRATIC_TETRA, len(element), element)
    heights = numpy_support.numpy_to_vtk(np.array(content["heights"], float), deep=True)
    heights.SetName(HEIGHT.array)
    grid.GetPointData().AddArray(heights)
    return grid


def filtered(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def nodes(data):
    return numpy_support.vtk_to_numpy(data.GetPoints().GetData())


def values(data, field):
    return field.factor * numpy_support.vtk_to_numpy(data.GetPointData().GetArray(field.array))


def colour_map(field, greatest):
    colours = vtk.vtkColorTransferFunction()
    stops = np.linspace(-greatest if field.is_signed else 0, greatest, len(field.colours))
    for stop, colour in zip(stops, field.colours):
        colours.AddRGBPoint(stop, *(channel / 255 for channel in bytes.fromhex(colour[1:])))
    return colours


def actor_of(data):
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputData(data)
    mapper.SetResolveCoincidentTopologyToPolygonOffset()
    actor = vtk.vtkActor()
    actor.SetMapper(mapper)
    return actor


def surface_actor(grid, field, colours):
    surface = filtered(vtk.vtkDataSetSurfaceFilter(), grid)
    surface.GetPointData().SetScalars(numpy_support.numpy_to_vtk(values(surface, field), deep=True))
    actor = actor_of(surface)
    actor.GetMapper().SetLookupTable(colours)
    actor.GetMapper().UseLookupTableScalarRangeOn()
    actor.GetMapper().InterpolateScalarsBeforeMappingOn()
    actor.GetProperty().SetAmbient(0.55)
    actor.GetProperty().SetDiffuse(0.5)
    return actor


def edge_actor(grid):
    """The edges of the outer facets, through their mid-side nodes."""
    facets = filtered(vtk.vtkUnstructuredGridGeometryFilter(), grid)
    actor = actor_of(filtered(vtk.vtkExtractEdges(), facets))
    actor.GetMapper().ScalarVisibilityOff()
    actor.GetProperty().LightingOff()
    actor.GetProperty().SetColor(0.25, 0.27, 0.3)
    return actor


def legend(field, colours):
    bar = vtk.vtkScalarBarActor()
    bar.SetLookupTable(colours)
    bar.SetTitle(field.title)
    bar.SetLabelFormat(" %.0f" if colours.GetRange()[1] >= 20 else " %.2f")
    bar.SetPosition(0.1, 0.15)
    bar.SetPosition2(0.85, 0.7)
    bar.SetBarRatio(0.22)
    bar.SetVerticalTitleSeparation(12 * OVERSAMPLING)
    bar.UnconstrainedFontSizeOn()
    for text in (bar.GetTitleTextProperty(), bar.GetLabelTextProperty()):
        text.SetColor(0.11, 0.15, 0.2)
        text.SetFontSize(17 * OVERSAMPLING)
        text.BoldOff()
        text.ItalicOff()
        text.ShadowOff()
    return bar


def render(*renderers):
    large = [OVERSAMPLING * side for side in SIZE]
    window = vtk.vtkRenderWindow()
    window.OffScreenRenderingOn()
    window.SetMultiSamples(0)
    window.SetSize(large)
    for renderer in renderers:
        renderer.SetBackground(1, 1, 1)
        window.AddRenderer(renderer)
    window.Render()

    shot = vtk.vtkWindowToImageFilter()
    shot.SetInput(window)
    shot.ReadFrontBufferOff()
    shot.Update()
    rows = numpy_support.vtk_to_numpy(shot.GetOutput().GetPointData().GetScalars()).reshape(large[1], large[0], 3)
    return Image.fromarray(rows[::-1]).resize(SIZE, Image.Resampling.BOX)
