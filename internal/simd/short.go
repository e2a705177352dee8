package simd

// ShortText is the length up to which IndexShort is quicker than setting up a
// Filter.
const ShortText = 1024
