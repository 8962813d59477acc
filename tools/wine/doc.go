// Package wine tests the Windows build under Wine. Its tests need the tag "wine", and the programs and
// the Wine folder that `make test-windows` prepares.
package wine
