package report

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// A browser fails its test on any console message, exception or request that leaves the file.
type browser struct {
	t   *testing.T
	ctx context.Context
}

func newBrowser(t *testing.T) browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, quit := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	var mutex sync.Mutex
	var complaints []any
	err := chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			complaints = append(complaints, e.ExceptionDetails)
		case *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
			complaints = append(complaints, e)
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, "file:") && !strings.HasPrefix(e.Request.URL, "data:") {
				complaints = append(complaints, e.Request.URL)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		quit()
		stop()
		mutex.Lock()
		defer mutex.Unlock()
		if complaints != nil {
			t.Errorf("the browser complained: %+v", complaints)
		}
	})
	ok(t, err)
	return browser{t, ctx}
}

func (b browser) open(file string) {
	ok(b.t, chromedp.Do(b.ctx, chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(file)}).String())))
}

// holds fails unless a script's value is true.
func (b browser) holds(script string) {
	b.t.Helper()
	if !must(chromedp.Run(b.ctx, chromedp.Evaluate[bool](script))) {
		b.t.Errorf("not so: %s", script)
	}
}

const (
	visibleRows = `[...document.querySelectorAll("article tbody tr")].filter(r => r.offsetParent)`
	chartOption = `echarts.getInstanceByDom(document.getElementById("chart")).getOption()`
)

func TestThePageInABrowser(t *testing.T) {
	b := newBrowser(t)
	_, s := demo(t)
	b.open(s.Reports[2])
	b.holds(chartOption + `.series[0].data.length > 55`)

	ok(t, chromedp.Do(b.ctx, chromedp.SendKeys(chromedp.CSS("#pick"), "62%澳粉远期\t"), chromedp.Click(chromedp.CSS(`button[data-days="31"]`))))
	b.holds(chartOption + `.series.length === 2 && ` + chartOption + `.yAxis.length === 2`)
	b.holds(`(z => z.endValue - z.startValue === 31 * 86400000)(` + chartOption + `.dataZoom[0])`)

	ok(t, chromedp.Do(b.ctx, chromedp.SendKeys(chromedp.CSS("#search"), "唐山 准一级")))
	b.holds(`(rows => rows.length === 4 && rows.every(r => r.textContent.includes("唐山")))(` + visibleRows + `)`)
	b.holds(`(` + visibleRows + `[0].querySelector("a").click(), document.querySelector(":target").textContent.startsWith("唐山准一级冶金焦价格指数"))`)

	must(chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}))
	ok(t, chromedp.Do(b.ctx, chromedp.EmulateViewport(360, 740)))
	b.open(s.Reports[2])
	b.holds(`typeof echarts === "undefined" && ` + visibleRows + `.length > 300 && document.documentElement.scrollWidth <= 360`)
	b.holds(`document.querySelector("article td a").getBoundingClientRect().right <= 360`)
}

func TestTypedTextRunsNoScript(t *testing.T) {
	b := newBrowser(t)
	_, s, _ := hostileDesk(t)
	b.open(s.Reports[2])
	ok(t, chromedp.Do(b.ctx, chromedp.SendKeys(chromedp.CSS("#pick"), "=1+1\t")))
	b.holds(`window.pwned === undefined && ` + chartOption + `.series[1].name.includes("</script>")`)
	b.holds(`(echarts.getInstanceByDom(document.getElementById("chart")).dispatchAction({type: "showTip", seriesIndex: 1, dataIndex: 0}), document.scripts.length === 2)`)
}
