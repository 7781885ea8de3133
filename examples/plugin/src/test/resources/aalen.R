# Writes veteran.csv and aalen.csv. Run in this folder: Rscript aalen.R
library(timereg)
data <- survival::veteran[c("time", "status", "karno", "age", "trt", "diagtime")]
# aalen breaks ties at random, so they are broken here first.
data$time <- data$time + seq_len(nrow(data)) / 1000
fit <- aalen(Surv(time, status) ~ const(karno) + const(age) + const(trt) + const(diagtime),
             data, robust = 0)
write.csv(data, "veteran.csv", row.names = FALSE, quote = FALSE)
writeLines(c(
  sprintf("# aalen.R, with timereg %s on R %s", packageVersion("timereg"), getRversion()),
  "term,estimate,se",
  sprintf("%s,%.15g,%.15g", names(data)[-(1:2)], fit$gamma, sqrt(diag(fit$var.gamma)))
), "aalen.csv")
