// Plays operands.txt through a netlist that GHDL exported, with no stalls, and
// writes results.txt: the clock of each input, the clock of its result, and the result.
// Each operand is a line of bits, whose first is ignored.
module netlist_bench;
  parameter IN_BITS = 1, OUT_BITS = 1, COUNT = 1, PATIENCE = 100000;

  reg clk = 0, rst = 1;
  reg [IN_BITS:0] operands[0:COUNT-1];
  integer sent_at[0:COUNT-1];
  integer clock = 0, quiet = 0, sent = 0, taken = 0, results;

  wire in_valid = !rst && sent < COUNT;
  wire in_ready, out_valid;
  wire [IN_BITS-1:0] in_data = operands[sent][IN_BITS-1:0];
  wire [OUT_BITS-1:0] out_data;

  `TOP dut (
      .clk(clk),
      .rst(rst),
      .in_valid(in_valid),
      .in_ready(in_ready),
      .in_data(in_data),
      .out_valid(out_valid),
      .out_ready(1'b1),
      .out_data(out_data)
  );

  initial begin
    $readmemb("operands.txt", operands);
    results = $fopen("results.txt", "w");
  end

  always #5 clk = !clk;

  always @(posedge clk) begin
    rst   <= 0;
    clock <= clock + 1;
    quiet <= quiet + 1;
    if (in_valid && in_ready) begin
      sent_at[sent] <= clock;
      sent <= sent + 1;
    end
    if (!rst && out_valid) begin
      $fdisplay(results, "%0d %0d %b", sent_at[taken], clock, out_data);
      taken <= taken + 1;
      quiet <= 0;
    end
    if (taken == COUNT || quiet == PATIENCE) begin
      $fclose(results);
      $finish;
    end
  end
endmodule
