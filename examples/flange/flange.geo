// A flange with a hub, a bore and four bolt holes, in mm. Its sealing face is at z = 6.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 0, 0, 6, 24};
Cone(2) = {0, 0, 0, 0, 0, -12, 12, 10};
BooleanUnion(3) = { Volume{1}; Delete; }{ Volume{2}; Delete; };
Cylinder(4) = {0, 0, -13, 0, 0, 20, 6};
For i In {0:3}
  Cylinder(5 + i) = {18 * Cos((2 * i + 1) * Pi / 4), 18 * Sin((2 * i + 1) * Pi / 4), -1, 0, 0, 8, 2.5};
EndFor
BooleanDifference(9) = { Volume{3}; Delete; }{ Volume{4:8}; Delete; };
