package calc

import "github.com/shopspring/decimal"

// closeLegs shares weight among one group's legs: its deals, or else its bids
// and its offers alike.
func (r *Rules) closeLegs(s *Series, live []*Entry, group Role, weight decimal.Decimal) []leg {
	if deals := ofKind(live, Deal); deals != nil {
		return []leg{{string(group) + string(Deal), deals, r.byQuantity(s), weight}}
	}
	var legs []leg
	for _, kind := range [...]Kind{Bid, Offer} {
		if quotes := ofKind(live, kind); quotes != nil {
			legs = append(legs, leg{string(group) + string(kind), quotes, equally, weight})
		}
	}
	if len(legs) == 2 {
		half := weight.Mul(decimal.New(5, -1))
		legs[0].weight, legs[1].weight = half, half
	}
	return legs
}

func (d *dayRun) twoGroups(t *Trail, live []*Entry) blend {
	s := t.Series
	miners := filter(live, func(e *Entry) bool { return d.role(e.Sample) == Miner })
	traders := filter(live, func(e *Entry) bool { return d.role(e.Sample) == Trader })
	if miners == nil || traders == nil {
		return blend{legs: d.closeLegs(s, live, d.role(live[0].Sample), one), basis: ByClose, thin: true}
	}
	weight, ok := d.param(PitheadWeight, s, "")
	if !ok {
		d.note(Serious, MissingParameter, t.Key, Source{}, "%s", missing(PitheadWeight, s, ""))
		return blend{}
	}
	legs := append(d.closeLegs(s, miners, Miner, weight.Value), d.closeLegs(s, traders, Trader, one.Sub(weight.Value))...)
	b := blend{legs: filter(legs, func(l leg) bool { return l.weight.IsPositive() }), basis: ByClose}
	if weight.Example {
		b.example = string(PitheadWeight)
	}
	return b
}

// latest takes an enterprise's last price; on a tie, the later row.
func latest(live []*Entry) blend {
	last := live[0]
	for _, e := range live {
		if e.Sample.moment() >= last.Sample.moment() {
			last = e
		}
	}
	return blend{legs: []leg{{"最新价格", []*Entry{last}, equally, hundred}}, basis: ByClose}
}

// capMove holds a thermal price within the day's largest move, if one is set.
// The capped price is the last tick inside the limit.
func (d *dayRun) capMove(t *Trail) {
	if t.Price == nil || t.Series.Commodity != ThermalCoal || !d.enabled(MoveCap, t.Series, "") {
		return
	}
	limit := d.setting(MoveCap, t.Series, "")
	previous, known := d.history.previous(t.Key)
	if !known || !further(t.Price.Value, previous.Value, limit) {
		return
	}
	ticks, _ := previous.Value.Mul(limit).QuoRem(t.Series.Tick, 0)
	move := ticks.Mul(t.Series.Tick)
	if t.Price.Value.LessThan(previous.Value) {
		move = move.Neg()
	}
	t.expr = t.input(previous) + "+" + operand(move)
	t.Price.Uncapped = decimal.NewNullDecimal(t.Price.Value)
	t.Price.Value = whole(previous.Value.Add(move)).toTick(t.Series.Tick)
}
