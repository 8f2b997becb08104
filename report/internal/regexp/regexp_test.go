package regexp

import "testing"

func TestAFaultyPatternFailsATestThatNeverUsesIt(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("an unclosed bracket was accepted")
		}
	}()
	MustCompile(`(成交`)
}
