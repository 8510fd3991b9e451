package pdfgrid

func (p *page) flow(t turn, letters []*letter, _ []*block) []*block {
	var blocks []*block
	for _, l := range appendLines(nil, letters) {
		blocks = append(blocks, p.proseOf(p.printedOf(l), t))
	}
	return blocks
}

func openColumnsOf([]*block) []extent { return nil }
