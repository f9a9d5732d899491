#!/usr/bin/env bash
# Builds and solves job.toml, and prints the joint's stiffness against the clamping force.
source "$(dirname "$0")/../common.sh"
cp "$here/job.toml" .
scha run job.toml --solve --report joint.html
cut -d, -f3,5,6,8 out/job.results.csv
