module github.com/strmatch/strmatch/benchmarks

go 1.26.0

require github.com/strmatch/strmatch v0.0.0

require golang.org/x/sys v0.50.0 // indirect

replace github.com/strmatch/strmatch => ../
