"""Two numbers in one cell are a list only where they can mean nothing else."""

import pytest
from jobs_support import Read, one_row

SUMS = ["12 & 8", "12 and 8", "12 + 8", "12 +8", "12+8", "12 plus 8", "12 8", "12/8", "12 (8)", "12 -8"]


@pytest.mark.parametrize(
    "cell", [*SUMS, "12\n8", "12;\n8", "12, 8", "12 | 8", "9.5,8.5", "9.58 125", "9\n100", "9 kN/m 8 kN/m"]
)
def test_two_distributed_loads_are_refused(cell):
    assert "cell E2 (beam B1): Gk (kN/m): " in one_row("Span (m),Gk (kN/m)", f'6,"{cell}"').problem


@pytest.mark.parametrize("cell", ["0; 12", "0;12", "0 kN/m; 12 kN/m", "[0, 12]", "0; 12000 N/m"])
def test_a_load_that_varies(cell):
    [load] = one_row("Span (m),Gk (kN/m)", f'6,"{cell}"').spec.loads
    assert (load.value, load.end_value) == (0, 12)


def test_a_comma_in_a_load_is_a_decimal_mark_unless_the_file_has_points():
    assert one_row("Span (m),Gk (kN/m)", '"6,5","10,12"').spec.loads[0].value == 10.12
    assert "one number or two" in one_row("Span (m),Gk (kN/m)", '6.5,"10,12"').problem
    semicolons = "ID;Section;Grade;Span (m);Gk (kN/m)\nB1;IPE 400;S355;6.5;10,12\n"
    assert Read(semicolons, "beams.csv").spec.loads[0].value == 10.12


@pytest.mark.parametrize("cell", [*SUMS, "12\n8"])
def test_a_second_length_is_not_taken_for_a_second_span(cell):
    assert "cell D2 (beam B1): Span (m): " in one_row("Span (m),Gk (kN/m)", f'"{cell}",5').problem


@pytest.mark.parametrize(("header", "cell"), [("Span", "12; 8"), ("Spans", "12 & 8"), ("Spans", "12\n8")])
def test_a_continuous_beam(header, cell):
    assert one_row(f"{header} (m),Gk (kN/m)", f'"{cell}",5').spec.spans == (12000, 8000)


def point_loads(forces, positions):
    return one_row("Span (m),Point Gk (kN),Point at (m)", f'6,"{forces}","{positions}"')


@pytest.mark.parametrize("positions", ["2", "2; 4"])
@pytest.mark.parametrize("cell", SUMS)
def test_point_loads_that_may_add_up_are_not_shared_out(cell, positions):
    assert "cell E2 (beam B1): Point Gk (kN): " in point_loads(cell, positions).problem


@pytest.mark.parametrize(
    ("forces", "positions"), [("12 & 8", "2 & 4"), ("12; 8", "2 and 4"), ("12\n8", "2\n4")]
)
def test_a_point_load_for_each_position(forces, positions):
    loads = point_loads(forces, positions).spec.loads
    assert [(load.value, load.start) for load in loads] == [(12e3, 2000), (8e3, 4000)]


@pytest.mark.parametrize("cell", ["2 +1", "2 + 1", "2,+1", "2-4", "2/4"])
def test_a_sum_or_a_range_is_not_two_restraints(cell):
    assert "Restraints (m): " in one_row("Span (m),Gk (kN/m),Restraints (m)", f'6,5,"{cell}"').problem


def test_a_unit_at_the_end_that_is_not_the_columns():
    assert "4 may be in kN or in t" in point_loads("4; 5 t", "2; 4").problem
    assert "2 may be in m or in ft" in point_loads("4", "2; 4 ft").problem
    assert [load.start for load in point_loads("4; 5 kN", "2; 4000 mm").spec.loads] == [2000, 4000]


@pytest.mark.parametrize("cell", ["20 100", "20 100 kN", "-20 100", "20 100; 30", "20\u00a0100", "50 100 kg"])
def test_a_space_in_a_point_load_may_part_two_numbers(cell):
    assert "one number or two" in point_loads(cell, "2; 4").problem


def test_a_space_in_a_distributed_load_may_part_two_numbers():
    assert "write 2100 for one" in one_row("Span (m),Gk (kN/m)", "6,2 100").problem
    assert one_row("Span (m),Gk (N/m)", "6,2 100").spec.loads[0].value == 2.1


@pytest.mark.parametrize(("cell", "newtons"), [("20 100 N", 20_100), ("1 000", 1e6)])
def test_a_space_that_can_only_group_digits(cell, newtons):
    assert point_loads(cell, "2").spec.loads[0].value == newtons
