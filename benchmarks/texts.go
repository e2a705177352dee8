package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// searchedBytes is how much of a text the searches read. A suffix array takes the whole text.
const searchedBytes = 4 << 20

type text struct {
	name  string
	whole []byte
	words [][]byte // its vocabulary, once needed
}

// head returns the part of the text that the searches read.
func (t text) head() []byte { return t.whole[:min(len(t.whole), searchedBytes)] }

// loadTexts returns the files of dir, or the standard texts if dir is "".
func loadTexts(dir string) ([]text, error) {
	type source struct {
		name string
		load func() ([]byte, error)
	}
	sources := []source{{"english", english}, {"dna", dna}, {"code", code}, {"russian", russian}}
	if dir != "" {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return nil, err
		}
		sources = nil
		for _, e := range entries {
			sources = append(sources, source{e.Name(), func() ([]byte, error) {
				return os.ReadFile(filepath.Join(dir, e.Name()))
			}})
		}
	}
	var texts []text
	for _, s := range sources {
		whole, err := s.load()
		if err != nil {
			return nil, fmt.Errorf("text %s: %w", s.name, err)
		}
		if len(whole) < searchedBytes/4 {
			return nil, fmt.Errorf("text %s has %d bytes, and needs %d", s.name, len(whole), searchedBytes/4)
		}
		texts = append(texts, text{name: s.name, whole: whole})
	}
	return texts, nil
}

func english() ([]byte, error) { return gunzip(readPackage("dict-gcide", `gcide\.dict\.dz$`)) }

func dna() ([]byte, error) {
	fasta, err := gunzip(readPackage("bowtie-examples", `NC_008253\.fna\.gz$`))
	_, bases, _ := bytes.Cut(fasta, []byte("\n"))
	return bytes.ReplaceAll(bases, []byte("\n"), nil), err
}

func russian() ([]byte, error) { return readPackage("fortunes-ru", `fortunes/ru/`, ".dat", ".u8") }

func html() ([]byte, error) { return readPackage("python3.11-doc", `/library/.*\.html$`) }

func goRoot() (string, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	return strings.TrimSpace(string(root)), err
}

// code returns the first 32 MiB of the source of Go's standard library.
func code() ([]byte, error) {
	const size = 32 << 20
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	var all []byte
	src := os.DirFS(filepath.Join(root, "src"))
	err = fs.WalkDir(src, ".", func(path string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case len(all) >= size:
			return fs.SkipAll
		case d.IsDir() && d.Name() == "cmd":
			return fs.SkipDir
		case d.IsDir() || filepath.Ext(path) != ".go":
			return nil
		}
		data, err := fs.ReadFile(src, path)
		all = append(all, data...)
		return err
	})
	return all[:min(len(all), size)], err
}

// readPackage joins the installed files of a Debian package whose paths match pattern.
func readPackage(name, pattern string, skipExtensions ...string) ([]byte, error) {
	list, err := exec.Command("dpkg", "-L", name).Output()
	if err != nil {
		return nil, fmt.Errorf("%w; run: apt-get install %s", err, name)
	}
	wanted := regexp.MustCompile(pattern)
	var all []byte
	for _, path := range slices.Sorted(strings.SplitSeq(string(list), "\n")) {
		if !wanted.MatchString(path) || slices.Contains(skipExtensions, filepath.Ext(path)) {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		all = append(all, data...)
	}
	return all, nil
}

// gunzip takes the results of readPackage, and passes its error on.
func gunzip(packed []byte, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
