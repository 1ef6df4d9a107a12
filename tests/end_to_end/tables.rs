//! Tables, wrapped numbers and `read_numbers`.

use crate::support::{Folder, feed};

#[test]
fn a_column_is_read_however_its_table_is_saved() {
    let tables = [
        "name,area\nnorth,144\n\"south, lower\",12.25\n",
        "\u{feff}Areas of plots\r\n\r\nname;Area\r\n\"north; upper\";144\r\nsouth;12,25\r\n",
        "sep=;\nArea;;\nExported 2024-01-01;;\n;;\nname;area;\nnorth;144;\n;;\nsouth;12.25;\n",
        "name\tarea\tnote\nnorth field\t144\t1,5\nsouth\t12,25\t\n",
        "The area of 2 plots\n  name   area\n  -----  -----\n  north  144\n  \"s. w\" 12.25 # wet\n",
        "| name | area |\n|---|--:|\n| north | 144 |\n| south | 12.25 |\n",
        "name, area\n\"a, b\", 144\nc, \"12.25\"",
        "\"name\",\"area\"\n\"two\nlines, \"\"3\"\"\",\"144\"\n# a comment\n5\" disk,=\"12.25\"\n",
        "# name area\nnorth 144\nsouth 12.25\n",
        "name,area\n#1,144\nname,area\n#2,49/4\n",
    ];
    for table in tables {
        for column in ["area", "AREA", "2"] {
            let outcome = feed(&["map", "sqrt(n)", "--column", column], table);
            assert_eq!(
                (&*outcome.errors, &*outcome.output),
                ("", "12\n3.5\n"),
                "{column} of {table}"
            );
        }
    }
}

#[test]
fn digits_in_groups_are_read_where_they_have_one_meaning() {
    let cases = [
        (
            "a;b\nx;1.234,5\ny;1,234\nz;-1.234.567\nw;1 234",
            "1234.5\n1.234\n-1234567\n1234\n",
        ),
        (
            "a,b\nx,\"1,234.5\"\ny,1.234\nz,\"1,234,567\"\nw,1'234",
            "1234.5\n1.234\n1234567\n1234\n",
        ),
    ];
    for (table, numbers) in cases {
        assert_eq!(
            feed(&["map", "n", "--column", "b"], table).success(),
            numbers
        );
    }
}

#[test]
fn a_doubtful_row_is_refused_with_its_cause() {
    let cases = [
        ("a;b\nx;1.234\ny;4", "could be 1234 or 1.234"),
        ("a,b\nx,\"1,234\"\ny,4", "could be 1234 or 1.234"),
        ("a,b\nx,1,234\ny,4", "has 3 cells and the table has 2"),
        ("a b\nNew 7 9\ny 4", "has 3 cells and the table has 2"),
        ("a,b\nx,\ny,4", "no value in column 2"),
        ("a,b\nx,N/A\ny,4", "`N/A` is not a number"),
        ("a,b\nx,about 12\ny,4", "`about 12` is not a number"),
        ("a,b\nx,12 kg\ny,4", "no unit"),
        ("a,b\nx,\"7\ny,4", "never closed"),
    ];
    for (table, cause) in cases {
        for column in ["b", "2"] {
            let outcome = feed(&["map", "n", "--column", column], table);
            assert_eq!(
                outcome.failure(1, ":2: ").failure(1, cause).output,
                "error\n4\n",
                "{table}"
            );
        }
    }
    feed(&["map", "n", "--column", "1"], "area\n1,5\n").failure(1, "has 2 cells");
    feed(&["map", "n", "--column", "area"], "area\n1,500\n").failure(1, "could be");
    feed(&["map", "n", "--column", "c"], "a,b\n1,2\n").failure(1, "the table has `a`, `b`");
    feed(&["map", "n", "--column", "3"], "1,2\n").failure(1, "from 1 to 2");
    feed(&["map", "n", "--column", "a"], "a,a\n1,2\n").failure(1, "several columns");
    feed(&["map", "n", "--column", "0"], "").failure(2, "from 1");
    for table in ["a,b\n", "1 4\n", "1,4\n", "north\t4\n"] {
        feed(&["map", "n"], table).failure(1, "--column");
    }
}

#[test]
fn a_row_of_totals_is_warned_of() {
    let (arguments, table) = (
        ["map", "n", "--column", "b"],
        "a,b\ntotally,1\nsummer,2\n\"Total:\",3\n",
    );
    assert_eq!(
        feed(&arguments, table)
            .failure(0, ":4: this row is labelled")
            .output,
        "1\n2\n3\n"
    );
}

#[test]
fn filter_keeps_one_header_and_whole_rows() {
    let folder = Folder::new();
    folder
        .write("a", "Title\nname,area\n\"x\ny\",4\nz,5\n")
        .write("b", "name,area\nw, 9\n");
    let output = folder
        .run(&["filter", "is_square(n)", "--column", "area", "a", "b"])
        .success();
    assert_eq!(output, "name,area\n\"x\ny\",4\nw, 9\n");
}

#[test]
fn a_number_over_several_lines_is_joined() {
    assert_eq!(
        feed(&["map", "n"], "-12\\\n34\\\r\n.5\n6\n").success(),
        "-1234.5\n6\n"
    );
    feed(&["map", "n"], "1\n12\\\n").failure(1, ":2: this number ends in");
    let runs = "12\n 34 56\n\n\n78\n# next\n    01:00:\n    ff\n";
    assert_eq!(
        feed(&["map", "n", "--join"], runs).success(),
        "123456\n78\n65791\n"
    );
    feed(&["map", "n"], "00:be:24:cb:\n").failure(1, "--join");
}

#[test]
fn only_what_looks_wrapped_is_warned_of() {
    let lines =
        |widths: &[usize]| String::from_iter(widths.iter().map(|&width| "7".repeat(width) + "\n"));
    for widths in [&[64, 64, 41][..], &[80, 9], &[32, 32, 32, 1]] {
        let warned = feed(&["map", "n > 0"], &lines(widths)).failure(0, "standard input:1:");
        assert_eq!(
            warned.failure(0, "--join").output,
            "true\n".repeat(widths.len())
        );
        feed(&["map", "n", "--strict"], &lines(widths)).failure(1, "--join");
        feed(&["map", "n", "--strict", "--join"], &lines(widths)).success();
    }
    for widths in [
        &[64, 64, 64][..],
        &[39, 39, 38],
        &[617, 617, 309],
        &[5, 5, 1],
        &[64, 64, 9, 64],
        &[64, 64, 0, 9],
        &[41, 9],
    ] {
        feed(&["map", "n", "--strict"], &lines(widths)).success();
    }
}

#[test]
fn read_numbers_reads_beside_its_script() {
    let folder = Folder::new();
    folder
        .write("work/plots.csv", "name;area\na;1,5\nb;2\n")
        .write("work/lib/list", "f\nf\n\n10");
    folder.write(
        "work/lib/read.root",
        "fn load(name) = read_numbers(name, hex=true, join=true)",
    );
    folder.write("work/main.root", "import \"lib/read.root\"\nread_numbers(\"plots.csv\", \"area\")\nread_numbers(\"plots.csv\", 2)\nload(\"list\")");
    assert_eq!(
        folder.run(&["work/main.root"]).success(),
        "(1.5, 2)\n(1.5, 2)\n(255, 16)\n"
    );
    (folder.run(&["-e", "read_numbers(\"work/plots.csv\")"]))
        .failure(1, "plots.csv:1:")
        .failure(1, "`column=…`");
    folder
        .run(&["-e", "read_numbers(\"none\")"])
        .failure(1, "does not exist");

    folder.write("wrapped", format!("{}\n123\n", "9".repeat(64)));
    let script = ["-e", "len(read_numbers(\"wrapped\"))"];
    assert_eq!(folder.run(&script).failure(0, "`join=true`").output, "2\n");
    assert_eq!(
        folder
            .run(&[&script[..], &["--strict"]].concat())
            .failure(1, "`join=true`")
            .output,
        ""
    );
}
