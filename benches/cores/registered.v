// A synthesised core between registers, so that nextpnr times the logic beside its ports too.
module registered (
    input clk,
    input [`IN_BITS+2:0] in_pins,
    output [`OUT_BITS+1:0] out_pins
);
  wire [`IN_BITS+2:0] inputs;
  wire [`OUT_BITS+1:0] outputs;

  SB_DFF before_core[`IN_BITS+2:0] (.C(clk), .D(in_pins), .Q(inputs));
  SB_DFF after_core[`OUT_BITS+1:0] (.C(clk), .D(outputs), .Q(out_pins));

  `TOP core (
      .clk(clk),
      .rst(inputs[0]),
      .in_valid(inputs[1]),
      .out_ready(inputs[2]),
      .in_data(inputs[`IN_BITS+2:3]),
      .in_ready(outputs[0]),
      .out_valid(outputs[1]),
      .out_data(outputs[`OUT_BITS+1:2])
  );
endmodule
