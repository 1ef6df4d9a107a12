// Products, comparisons and negations in the form that `words.rs` builds. No solver could match two
// wide products that are built in different ways, and two that agree gate for gate need no solver.

(* techmap_celltype = "$mul" *)
module rows (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0, _TECHMAP_CONSTVAL_B_ = 0;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;
  // With no operand to extend, signs make no difference.
  wire _TECHMAP_FAIL_ = A_WIDTH != Y_WIDTH || B_WIDTH != Y_WIDTH;
  genvar i;
  for (i = 0; i < Y_WIDTH; i = i + 1) begin : row
    wire [Y_WIDTH-1:i] sum;
    if (i == 0)
      assign sum = A & {Y_WIDTH{B[0]}};
    else if (_TECHMAP_CONSTMSK_B_[i] && _TECHMAP_CONSTVAL_B_[i] === 1'b0)
      assign sum = row[i-1].sum[Y_WIDTH-1:i];
    else
      assign sum = row[i-1].sum[Y_WIDTH-1:i] + (A[Y_WIDTH-1-i:0] & {(Y_WIDTH-i){B[i]}});
    assign Y[i] = sum[i];
  end
endmodule

(* techmap_celltype = "$lt" *)
module less (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output Y;
  wire _TECHMAP_FAIL_ = A_SIGNED != B_SIGNED || A_WIDTH != B_WIDTH || Y_WIDTH != 1;
  wire [A_WIDTH:0] left = {A_SIGNED ? A[A_WIDTH-1] : 1'b0, A};
  wire [A_WIDTH:0] right = {B_SIGNED ? B[B_WIDTH-1] : 1'b0, B};
  wire [A_WIDTH:0] difference = left - right;
  assign Y = difference[A_WIDTH];
endmodule

(* techmap_celltype = "$eq" *)
module equal (A, B, Y);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output Y;
  wire _TECHMAP_FAIL_ = A_WIDTH != B_WIDTH || Y_WIDTH != 1;
  wire [A_WIDTH:0] same = {~(A ^ B) & same[A_WIDTH-1:0], 1'b1};
  assign Y = same[A_WIDTH];
endmodule

(* techmap_celltype = "$neg" *)
module negate (A, Y);
  parameter A_SIGNED = 0, A_WIDTH = 1, Y_WIDTH = 1;
  input [A_WIDTH-1:0] A;
  output [Y_WIDTH-1:0] Y;
  wire _TECHMAP_FAIL_ = A_WIDTH != Y_WIDTH;
  assign Y = {Y_WIDTH{1'b0}} - A;
endmodule
