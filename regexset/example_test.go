package regexset_test

import (
	"fmt"
	"log"

	"github.com/strmatch/strmatch/regexset"
)

// A secret scanner reports where each rule matches. The first group of a rule is the secret.
func Example_secretScanner() {
	names := []string{"access token", "password", "private key"}
	rules, err := regexset.New([]string{
		`\b(tok_[0-9a-f]{12})\b`,
		`(?i)passw(?:or)?d\s*[:=]\s*"([^"]+)"`,
		`-----BEGIN ([A-Z]+) PRIVATE KEY-----`,
	})
	if err != nil {
		log.Fatal(err)
	}

	file := `db.Password = "hunter2"; auth(tok_0123456789ab); auth(tok_example)`
	for m := range rules.AllString(file) {
		groups := rules.SubmatchesString(file, m)
		fmt.Printf("%s at offset %d: %s\n", names[m.Pattern], m.Start, file[groups[2]:groups[3]])
	}
	// Output:
	// access token at offset 30: tok_0123456789ab
	// password at offset 3: hunter2
}

// A router takes the first rule that matches, and asks only that rule for its groups.
func Example_routing() {
	handlers := []string{"profile", "user", "file"}
	routes, err := regexset.New([]string{`^/users/me$`, `^/users/(\w+)$`, `^/static/(.+)\.(css|js)$`})
	if err != nil {
		log.Fatal(err)
	}

	for _, path := range []string{"/users/me", "/users/42", "/static/app.js", "/admin"} {
		i := routes.FirstString(path)
		if i < 0 {
			fmt.Println(path, "not found")
			continue
		}
		fmt.Println(path, handlers[i], routes.Regexp(i).FindStringSubmatch(path)[1:])
	}
	// Output:
	// /users/me profile []
	// /users/42 user [42]
	// /static/app.js file [app js]
	// /admin not found
}

func ExampleSet_AppendMatching() {
	rules, err := regexset.New([]string{`(?i)union\s+select`, `<script`, `--\s*$`})
	if err != nil {
		log.Fatal(err)
	}
	var found []int
	for _, value := range []string{"1 UNION  SELECT name --", "a union of sets"} {
		found = rules.AppendMatching(found[:0], []byte(value)) // reuses the slice
		fmt.Println(found)
	}
	// Output:
	// [0 2]
	// []
}

func ExampleSet_Literals() {
	rules, err := regexset.New([]string{`https?://\S+`, `(?i)WARN(ING)?`, `\w{32}`})
	if err != nil {
		log.Fatal(err)
	}
	for i := range rules.Len() {
		fmt.Printf("%q\n", rules.Literals(i))
	}
	// Output:
	// ["http://" "https://"]
	// ["warn"]
	// []
}
