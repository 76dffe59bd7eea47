# Writes the SPSS, Stata, SAS, R and ftable files here, from survey.csv. Needs haven and foreign.
library(haven)
codes <- read.csv("survey.csv")
scale <- c("gar nicht" = 1, "mäßig" = 2, "überaus" = 10)
survey <- data.frame(
  id = seq_len(nrow(codes)),
  essay = strrep(paste0("text", seq_len(nrow(codes))), 60),
  a_rather_long_name = labelled(codes$a, scale, label = "Größe der Wohnung"),
  bb = codes$b / 10,
  cc = c("low", "high")[codes$c]
)

spss <- survey
spss$a_rather_long_name <- labelled_spss(
  ifelse(is.na(codes$a), c(98, 99, -1), codes$a), c(scale, refused = 99),
  na_range = c(90, Inf), na_values = -1, label = "Größe der Wohnung"
)
spss$cc <- labelled_spss(ifelse(is.na(survey$cc), "?", survey$cc), na_values = "?")
for (kind in c("none", "byte", "zsav")) write_sav(spss, paste0("haven-", kind, ".sav"), compress = kind)

# Strings of over 8 bytes keep their labels and missing values in records of their own. Those of over 255 are split.
long <- paste0(strrep("0123456789", 60), c("a", "b"))
wide <- c("answer one", "answer two")
strings <- data.frame(
  wide = labelled_spss(c(wide[c(1, 2, 2)], "?", "none", wide[1]), c(low = wide[1], high = wide[2]), na_values = c("?", "none")),
  long = labelled(long[c(1, 1, 2, 2, 1, 2)], c(no = long[1], yes = long[2])),
  last = c(0, 1, 1, 0, 1, 0)
)
write_sav(strings, "strings.sav")

stata <- survey
stata$a_rather_long_name <- labelled(ifelse(is.na(codes$a), tagged_na("r"), codes$a), scale, label = "Größe der Wohnung")
for (version in c(13, 14, 15)) write_dta(stata, paste0("haven-", version, ".dta"), version = version, strl_threshold = 100)
for (version in c(8, 12)) write_dta(stata[-2], paste0("haven-", version, ".dta"), version = version)
foreign::write.dta(data.frame(a = factor(codes$a, scale, c("p", "o", "n")), b = codes$b / 10, c = factor(codes$c, 1:2, c("low", "high"))), "foreign-7.dta")

write_sas(zap_labels(survey), "haven.sas7bdat")

# In version 8, a label of over 40 bytes goes in a LABELV8 section, or in a LABELV9 if a format's name is long too.
transport <- zap_labels(survey)
transport$a_rather_long_name[is.na(codes$a)] <- tagged_na("R")
attr(transport$bb, "label") <- "How much of the medicine did you take on the day before the interview?"
write_xpt(transport, "haven-8.xpt", version = 8, name = "survey")
attr(transport$bb, "format.sas") <- "MILLIGRAMS12."
write_xpt(transport, "haven-9.xpt", version = 8, name = "survey")
write_xpt(codes, "version-5.xpt", version = 5, name = "survey")

saveRDS(codes, "survey.rds")
save(codes, file = "survey.RData")

counts <- xtabs(count ~ ., read.csv("four-way.csv"))
write.ftable(ftable(counts, row.vars = 1:3), "ftable-quoted.txt")
capture.output(ftable(counts, row.vars = 1:2), file = "ftable-printed.txt")
capture.output(ftable(addmargins(counts), row.vars = 1), file = "ftable-margins.txt")
write.table(format(ftable(counts, row.vars = 1:2), quote = FALSE), "ftable.csv", sep = ",", row.names = FALSE, col.names = FALSE)
