// A Yosys map. A carry whose two inputs are one signal is that signal. Yosys leaves such carries in
// a square, and nextpnr 0.4 can try for ever to route them.
module SB_CARRY (output CO, input I0, I1, CI);
  parameter _TECHMAP_CONNMAP_I0_ = 0;
  parameter _TECHMAP_CONNMAP_I1_ = 1;
  wire _TECHMAP_FAIL_ = _TECHMAP_CONNMAP_I0_ != _TECHMAP_CONNMAP_I1_;
  assign CO = I0;
endmodule
