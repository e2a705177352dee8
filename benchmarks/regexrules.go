package main

// This file reads real sets of regular expressions from where their owners install them.

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/strmatch/strmatch/internal/testutil/sample"
)

// errNoRules means that a set of rules is not installed.
var errNoRules = errors.New("the rules are not installed")

// A ruleSet is a list of expressions, with the kind of texts that it is meant for.
type ruleSet struct {
	name  string
	rules func() ([]string, error)
	texts func(*bench) ([][]byte, error)
}

var (
	secretRuleSet = ruleSet{"secrets", secretRules, sourceFiles}
	ruleSets      = []ruleSet{secretRuleSet, {"user agents", userAgentRules, userAgents}, {"attacks", attackRules, headers}}
)

// load returns the rules, and the texts in a random order.
func (s ruleSet) load(b *bench) (rules []string, texts [][]byte, err error) {
	rules, err = s.rules()
	if err != nil {
		return nil, nil, err
	}
	texts, err = s.texts(b)
	sample.Rand(b.seed).Shuffle(len(texts), func(i, j int) { texts[i], texts[j] = texts[j], texts[i] })
	return rules, texts, err
}

// secretRules returns the default rules of gitleaks. They are read as a file of its module,
// because importing them would bring in dozens of other modules.
func secretRules() ([]string, error) {
	const module = "github.com/zricethezav/gitleaks/v8@v8.30.1"
	download := exec.Command("go", "mod", "download", "-json", module)
	download.Dir = os.TempDir() // outside this module, whose go.sum it would add to
	report, err := download.Output()
	dirs := firstGroups(`"Dir": "(.*)"`, report)
	if err != nil || len(dirs) != 1 {
		return nil, fmt.Errorf("%w; run: go mod download %s", errNoRules, module)
	}
	config, err := os.ReadFile(filepath.Join(dirs[0], "config", "gitleaks.toml"))
	return firstGroups(`(?m)^regex = '''(.*)'''$`, config), err
}

func userAgentRules() (rules []string, err error) {
	yaml, err := readRules("uap-core", `/regexes\.yaml$`)
	entry := regexp.MustCompile(`(?m)^\s*- regex: '(.*)'.*\n(\s*regex_flag: 'i')?`)
	for _, groups := range entry.FindAllStringSubmatch(string(yaml), -1) {
		rule := strings.ReplaceAll(groups[1], "''", "'")
		if groups[2] != "" {
			rule = "(?i)" + rule
		}
		rules = append(rules, rule)
	}
	return rules, err
}

// attackRules returns the rules for requests of the OWASP Core Rule Set, without the few
// that only PCRE can compile.
func attackRules() ([]string, error) {
	config, err := readRules("modsecurity-crs", `/rules/REQUEST-9[34].*\.conf$`)
	rules := firstGroups(`(?m)^\s*(?:SecRule \S+ )?"!?@rx (.*)"(?: \\)?$`, config)
	return slices.DeleteFunc(rules, func(rule string) bool {
		_, err := regexp.Compile(rule)
		return err != nil
	}), err
}

func readRules(debianPackage, pattern string) ([]byte, error) {
	data, err := readPackage(debianPackage, pattern)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errNoRules, err)
	}
	return data, nil
}

// firstGroups returns the first group of each match.
func firstGroups(expr string, text []byte) (groups []string) {
	for _, match := range regexp.MustCompile(expr).FindAllSubmatch(text, -1) {
		groups = append(groups, string(match[1]))
	}
	return groups
}

// sourceFiles returns every tenth file of Go's source, except the very large ones.
func sourceFiles(*bench) (files [][]byte, err error) {
	root, err := goRoot()
	if err != nil {
		return nil, err
	}
	var paths []string
	for _, pattern := range []string{"*/*.go", "*/*/*.go", "*/*/*/*.go"} {
		paths = append(paths, must(filepath.Glob(filepath.Join(root, "src", pattern)))...)
	}
	for i := 0; i < len(paths); i += 10 {
		data, err := os.ReadFile(paths[i])
		if err != nil {
			return nil, err
		}
		if len(data) <= 64<<10 {
			files = append(files, data)
		}
	}
	return files, nil
}

// userAgents returns the distinct strings of the tests of uap-core.
func userAgents(*bench) (texts [][]byte, err error) {
	yaml, err := readRules("uap-core", `/tests/test_.*\.yaml$`)
	agents := firstGroups(`(?m)user_agent_string: ['"](.+)['"]$`, yaml)
	slices.Sort(agents)
	for _, agent := range slices.Compact(agents) {
		texts = append(texts, []byte(agent))
	}
	return texts, err
}

// headers returns user agents, and as many 48-byte pieces of the first text.
func headers(b *bench) ([][]byte, error) {
	texts, err := userAgents(b)
	prose := bytes.Join(bytes.Fields(b.texts[0].head()), []byte(" "))
	pieces := slices.Collect(slices.Chunk(prose, 48))
	return append(texts, pieces[:min(len(pieces), len(texts))]...), err
}
