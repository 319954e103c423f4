"""Very soft layers and liquefaction: the tables, the plot and the section of a calculation sheet."""
