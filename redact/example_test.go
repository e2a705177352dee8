package redact_test

import (
	"fmt"
	"log"
	"log/slog"
	"os"
	"os/exec"

	"github.com/strmatch/strmatch"
	"github.com/strmatch/strmatch/redact"
)

func Example() {
	r, err := redact.New([]string{"s3cret p@ss"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.String("GET /?key=s3cret+p%40ss, Basic Ym9iOnMzY3JldCBwQHNz"))
	// Output: GET /?key=***, Basic Ym9iOn***
}

// A command's output is masked as it comes.
func ExampleRedactor_Writer_command() {
	r, err := redact.New([]string{"token-0123456789"})
	if err != nil {
		log.Fatal(err)
	}
	w := r.Writer(os.Stdout)
	cmd := exec.Command("go", "env", "GOPRIVATE")
	cmd.Env = append(os.Environ(), "GOPRIVATE=token-0123456789@example.com")
	cmd.Stdout, cmd.Stderr = w, w
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil { // writes out the end, which could have begun a secret
		log.Fatal(err)
	}
	// Output: ***@example.com
}

// A logger's output is masked, with secrets that are learnt on the way.
func ExampleRedactor_Writer_slog() {
	var r redact.Redactor
	withoutTime := func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}
	logger := slog.New(slog.NewJSONHandler(r.Writer(os.Stdout), &slog.HandlerOptions{ReplaceAttr: withoutTime}))

	password := `open "sesame"`
	if err := r.Add(password); err != nil {
		log.Fatal(err)
	}
	logger.Info("connecting", "dsn", "bob:"+password+"@db")
	// Output: {"level":"INFO","msg":"connecting","dsn":"bob:***@db"}
}

func ExampleMaskFunc() {
	names := []string{"$USER", "$TOKEN"}
	r, err := redact.New([]string{"bob", "hunter2"}, redact.MaskFunc(func(secret int) string { return names[secret] }))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.String("bob:hunter2"))
	// Output: $USER:$TOKEN
}

func ExampleLiteral() {
	const line = `k9Tr/mVq27 {"p":"k9Tr\/mVq27"}`
	secrets := []string{"k9Tr/mVq27"}
	fmt.Println(strmatch.Must(redact.New(secrets)).String(line))
	fmt.Println(strmatch.Must(redact.New(secrets, redact.Literal())).String(line))
	// Output:
	// *** {"p":"***"}
	// *** {"p":"k9Tr\/mVq27"}
}
