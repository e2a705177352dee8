//go:build !cpeers

package main

import "errors"

// haveCPeers guards every use of the declarations below, which only let the
// suites compile without the C libraries.
const haveCPeers = false

type hyperscan struct{}

func newHyperscan([][]byte, caseMode) (*hyperscan, error) { return nil, errors.ErrUnsupported }
func (*hyperscan) count([]byte, int) int                  { return -1 }
func (*hyperscan) free()                                  {}

func newHyperscanRules([]string) (*hyperscan, int, error) { return nil, 0, errors.ErrUnsupported }
func (*hyperscan) countEach([][]byte) int                 { return -1 }

func divsufsort([]byte) []int32 { return nil }

func edlib(_, _ []byte, _ int) int { return -1 }
