// The paper's donor: a box whose top is twice as long as it is wide.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 30, 60, 30};
