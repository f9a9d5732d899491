// A worn stone: an ellipsoid with two flats.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1};
Dilate {{0, 0, 0}, {32, 22, 16}} { Volume{1}; }
Box(2) = {-40, -40, -32, 80, 80, 20};
Box(3) = {-40, -40, 13, 80, 80, 20};
Rotate {{0, 1, 0}, {0, 0, 0}, 0.45} { Volume{3}; }
BooleanDifference(4) = { Volume{1}; Delete; }{ Volume{2, 3}; Delete; };
