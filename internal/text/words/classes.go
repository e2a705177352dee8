package words

import "unicode"

// isWord reports whether r is a word character under the default rule.
func isWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// attaches reports whether r counts as a part of the character before it: whether it is
// a mark or a format character. As in annex 29, the zero-width space is the one format
// character that does not attach, since its purpose is to separate words.
func attaches(r rune) bool {
	const softHyphen, zeroWidthSpace = 0xad, 0x200b
	// The first cases spare the commonest scripts two searches in Unicode's tables. They make a
	// search for frequent words 1.5 times as fast in Russian, and 1.35 times as fast in Chinese.
	switch {
	case r < 0x300: // Latin
		return r == softHyphen
	case 0x370 <= r && r < 0x483: // Greek and Cyrillic
		return false
	case 0x309b <= r && r < 0xa66f: // katakana and Han
		return false
	}
	return unicode.IsMark(r) || r != zeroWidthSpace && unicode.Is(unicode.Cf, r)
}

// unspacedScript returns r's script if that is written without spaces between words, and
// otherwise nil. Katakana counts as hiragana, and so do the signs that the two share.
func unspacedScript(r rune) *unicode.RangeTable {
	// No such script has a character before Thai. This test makes a search for frequent Russian
	// words 1.7 times as fast.
	const firstThai = 0xe00
	if r < firstThai {
		return nil
	}
	if isSharedKanaSign(r) || unicode.Is(unicode.Katakana, r) {
		return unicode.Hiragana
	}
	for _, script := range []*unicode.RangeTable{
		unicode.Han, unicode.Hiragana, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar,
	} {
		if unicode.Is(script, r) {
			return script
		}
	}
	return nil
}

// isSharedKanaSign reports whether r is one of the signs of length, voicing and repetition
// that both kana use, and that Unicode therefore gives to neither script.
func isSharedKanaSign(r rune) bool {
	return r == 'ー' || r == 'ｰ' || r == 'ﾞ' || r == 'ﾟ' || '〱' <= r && r <= '〵'
}
