package testkit

import (
	"bytes"
	"reflect"
)

// Holds reports whether text is in any bytes that can be reached from v, including the spare
// capacity of slices. Tests use it to check that secrets are cleared. It does not follow
// interfaces, functions or maps.
func Holds(v reflect.Value, text string) bool { return holds(v, []byte(text), map[uintptr]bool{}) }

func holds(v reflect.Value, text []byte, seen map[uintptr]bool) bool {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() || seen[v.Pointer()] {
			return false
		}
		seen[v.Pointer()] = true
		return holds(v.Elem(), text, seen)
	case reflect.Struct:
		for i := range v.NumField() {
			if holds(v.Field(i), text, seen) {
				return true
			}
		}
	case reflect.Slice, reflect.Array:
		if v.Type().Elem().Kind() == reflect.Uint8 {
			return bytes.Contains(v.Bytes()[:v.Cap()], text)
		}
	}
	return false
}
