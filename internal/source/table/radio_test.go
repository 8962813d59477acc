package table

import "testing"

func TestRadioPrograms(t *testing.T) {
	const rt = ",Receive Frequency,Transmit Frequency,Offset Frequency,Offset Direction,Operating Mode,Name,Tone Mode,CTCSS,Rx CTCSS,DCS,DCS Polarity,Half Dev,Skip,Bank 1\n"
	const icom = "CH No,Frequency,Dup,Offset,TS,Mode,Name,SKIP,TONE,Repeater Tone,TSQL Frequency,DTCS Code,DTCS Polarity\n"
	const kenwood = "Ch,Rx Freq.,Offset,T/CT/DCS,TO Freq.,CT Freq.,DCS Code,Shift/Split,Mode,Tx Freq.,M.Name\n"
	const chirp = "# From the council, May\nLocation,Name,Frequency,Duplex,Offset,Tone,rToneFreq,cToneFreq\n"
	for _, c := range []struct{ name, data, want string }{
		{"a tone on TX", rt + "1,146.84,146.24,600 kHz,Minus,FM,PEAK,Tone,103.5 Hz,88.5 Hz,023,Both N,Off,Off,On",
			"name=PEAK channel=1 rx=146.8400 W tx=146.2400 W tx_tone=103.5 Hz mode=A"},
		{"filler", rt + "2,146.52,146.52,,Simplex,FM,CALL,None,100.0,100.0,023,Both N,On,Off,", "name=CALL channel=2 rx=146.5200 N tx=146.5200 N mode=A"},
		{"DCS", rt + "3,444.5,,5.00 MHz,Plus,FM Narrow,LINK,DCS,67.0,67.0,25,TN-RR,,,",
			"name=LINK channel=3 rx=444.5000 N rx_tone=D025I tx=449.5000 N tx_tone=D025N mode=A"},
		{"tone squelch", rt + "4,146.52,146.52,,,FM,A,T Sql,127.3,127.3,023,,,,", "name=A channel=4 rx=146.5200 W rx_tone=127.3 tx=146.5200 W tx_tone=127.3 mode=A"},
		{"tone squelch with two tones", rt + "4,146.52,146.52,,,,A,T Sql,88.5,127.3,023,,,,",
			"name=A channel=4 rx=146.5200 rx_tone=127.3 tx=146.5200 tx_tone=127.3\nwarning bad-tone 2"},
		{"a tone out and a code back", rt + "5,146.52,146.52,,,,A,T DCS,88.5,67.0,411,,,,", "name=A channel=5 rx=146.5200 rx_tone=D411N tx=146.5200 tx_tone=88.5"},
		{"a mode that is not understood", rt + "6,146.52,146.52,,,,A,Pager,88.5,88.5,023,,,,", "name=A channel=6 rx=146.5200 tx=146.5200\nwarning bad-tone 2"},
		{"an empty memory", rt + "7,,,,,FM,,None,100.0,100.0,023,,,,\n8", ""},
		{"Icom", icom + "1,146.84,DUP-,0.6,5kHz,FM-N,PEAK,OFF,TSQL,88.5Hz,103.5Hz,023,Both N\n2,146.52,OFF,0.6,5kHz,FM,CALL,OFF,OFF,88.5Hz,88.5Hz,023,Both N",
			"name=PEAK channel=1 rx=146.8400 N rx_tone=103.5Hz tx=146.2400 N tx_tone=103.5Hz mode=A\nname=CALL channel=2 rx=146.5200 W tx=146.5200 W mode=A"},
		{"Kenwood", kenwood + "1,147.08,0.6,T,110.9,88.5,023,+,FM,147.08,HILL", "name=HILL channel=1 rx=147.0800 W tx=147.6800 W tx_tone=110.9 mode=A"},
		{"a mode known by its values", "Name,RX,TX,Signaling,PL\nA,151.1,151.1,Tone,100.0\nB,151.2,151.2,None,88.5",
			"name=A rx=151.1000 tx=151.1000 tx_tone=100.0\nname=B rx=151.2000 tx=151.2000"},
		{"typed tones beside their type", "Name,RX,RX Tone,TX,TX Tone,Tone Type\nA,151.1,110.9,159.4,123.0,CTCSS\nB,151.2,023,151.2,023,DCS",
			"name=A rx=151.1000 rx_tone=110.9 tx=159.4000 tx_tone=123.0\nname=B rx=151.2000 rx_tone=D023N tx=151.2000 tx_tone=D023N"},
		{"an offset with no direction", "Name,RX Freq,Offset,Tone Mode,CTCSS\nA,146.94,0.6,Tone,100.0", "name=A rx=146.9400 tx_tone=100.0\nwarning unknown-column 1"},
		{"encode and decode", "Channel Name,Receive Frequency,Transmit Frequency,CTCSS/DCS Decode,CTCSS/DCS Encode\nA,151.1,159.4,Off,136.5",
			"name=A rx=151.1 rx_tone=Off tx=159.4 tx_tone=136.5"},
		{"comments", "#1,OLD,147.0,+,0.6,,88.5,88.5\n" + chirp + "#2,OLD,147.0,+,0.6,,88.5,88.5\n# the name, and the mode\n3,NEW,146.52,,0,,88.5,88.5",
			"name=NEW channel=3 rx=146.5200 tx=146.5200"},
		{"a number sign in a typed plan", "Ch #,Name,RX\n#3,A,151.1", "name=A channel=#3 rx=151.1"},
	} {
		if got := read("205.csv", c.data); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}
