package strmatch

// Constructors that let tests reach rare paths with small input.
var (
	NewKarpRabinWithBase = newKarpRabin
	NewBDMWithWindow     = newBDM
)
