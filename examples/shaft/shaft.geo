// A stepped shaft along x, with a bearing seat of radius 8.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 24, 8};
Cylinder(2) = {0, 0, 24, 0, 0, 5, 11};
Cone(3) = {0, 0, 0, 0, 0, -1.5, 8, 6.5};
BooleanUnion(4) = { Volume{1}; Delete; }{ Volume{2, 3}; Delete; };
Rotate {{0, 1, 0}, {0, 0, 0}, Pi / 2} { Volume{4}; }
