from calcsheets import Area, Force, Sheet, Stress, step


@step("Tensile stress", ref="6.2.3")
def tensile_stress(N: Force, A: Area) -> Stress:
    sigma = N / A
    return sigma


with Sheet("T1", "Roof tie") as sheet:
    sheet.heading("Data")
    N = sheet.given("N", "123.4 kN", "Tension")
    A = sheet.given("A", "650 mm2", "Net area")
    f_y = sheet.given("f_y", "275 N/mm2", "Yield strength")
    sheet.heading("Stress")
    sheet.check("Tension", tensile_stress(N, A), f_y)
