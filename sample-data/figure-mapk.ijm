// The landscape of the MAP kinase switch, BioModels 26, on the amounts of its two end states.
// The macro's argument is the path of the SBML file; without one, it takes the sample typed from the
// same paper. The figure is saved in the temporary folder.
model = getArgument();
if (model == "") model = "mapk";

run("Quasipotential Landscape", "model=&model axes=M,Mpp epsilon=1");
run("Quasipotential Slice", "labels=[M (nM),Mpp (nM)] save=[" + getDirectory("temp") + "mapk.svg]");
