# Writes the R files of these tests: `Rscript make_files.R` in this folder. It needs base R alone.
# The stock is the one of ../invented.py, in objects laid out as FLR and SAM lay out theirs.

years <- 2000:2019
ages <- 2:5
m <- c(0.4, 0.3, 0.2, 0.2)
weight <- c(0.1, 0.4, 0.9, 1.5)
maturity <- c(0, 0.5, 1, 1)
landed <- c(0.2, 0.8, 1, 1)
f <- outer(c(0.2, 0.8, 1.2, 1), seq(1.2, 0.25, length.out = 20))
n <- matrix(c(9e3, 5e3, 2e3, 1e3), 4, 21)
ssb <- numeric(20)
for (y in 1:20) {
  ssb[y] <- sum(n[, y] * weight * maturity * exp(-0.5 * m - 0.25 * f[, y]))
  left <- n[, y] * exp(-m - f[, y])
  parents <- ssb[max(1, y - 1)]
  n[, y + 1] <- c(8 * parents / (1 + 5e-4 * parents), left[1:2], sum(left[3:4]))
}
n <- n[, 1:20]
caught <- n * f / (f + m) * (1 - exp(-f - m))
landings <- colSums(caught * landed * 1.2 * weight)

s4 <- function(class, ...) {
  slots <- list(...)
  setClass(class, do.call(representation, lapply(slots, function(slot) "ANY")))
  do.call(new, c(list(class), slots))
}

quant <- function(values, units = "NA", shape = c(4, 20, 1, 1, 1, 1)) {
  labels <- lapply(shape, function(size) as.character(seq_len(size)))
  labels[1:2] <- list(if (shape[1] == 1) "all" else as.character(ages), as.character(years))
  structure(array(values, shape, labels), units = units, class = "FLQuant")
}

stock <- function(..., shape = c(4, 20, 1, 1, 1, 1)) {
  q <- function(values, units = "NA") quant(values, units, shape)
  slots <- list(
    name = "Invented", stock.n = q(n, "10^3"), harvest = q(f, "f"), m = q(m),
    stock.wt = q(weight, "kg"), mat = q(maturity), harvest.spwn = q(0.25), m.spwn = q(0.5),
    landings.n = q(caught * landed), discards.n = q(caught * (1 - landed)), catch.n = q(caught),
    landings.wt = q(1.2 * weight), discards.wt = q(c(0.05, 0.2, 0, NA)), catch.wt = q(NA),
    landings = quant(landings, "t", c(1, 20, 1, 1, 1, 1)), catch = quant(NA, "t", c(1, 20, 1, 1, 1, 1)),
    range = c(min = 2, max = 5, plusgroup = 5, minfbar = 3, maxfbar = 5)
  )
  changes <- list(...)
  slots[names(changes)] <- changes
  do.call(s4, c("FLStock", slots))
}

sexes <- c(4, 20, 2, 1, 1, 1)
stocks <- list(
  plain = stock(),
  millions = stock(stock.n = quant(n / 1e3, "millions")),
  mislabelled = stock(stock.wt = quant(weight, "g")),
  unlabelled = stock(stock.n = quant(n), range = c(plusgroup = NA, minfbar = NA, maxfbar = NA)),
  mixed = stock(discards.n = quant(1e3 * caught * (1 - landed))),
  survivors = stock(harvest = quant(cbind(f[, 1:19], NA), "f")),
  sexes = stock(
    stock.n = quant(c(n, n / 2), "1000", sexes), harvest = quant(c(f, 2 * f), "f", sexes),
    mat = quant(c(rep(maturity, 20), rep(0, 80)), "", sexes), shape = sexes
  ),
  seasons = stock(shape = c(4, 20, 1, 2, 1, 1)),
  iterations = stock(shape = c(4, 20, 1, 1, 1, 2)),
  rate = stock(harvest = quant(f, "hr")),
  ageless = stock(stock.n = quant(1, "t", c(1, 20, 1, 1, 1, 1)))
)
save(stocks, file = "stocks.rda", compress = "xz")
saveRDS(stocks$plain, "stock.rds", version = 2, compress = "bzip2")

input <- stock(stock.n = quant(NA), harvest = quant(NA, "f"))
params <- data.frame(name = factor(c("q", rep("logssb", 20))), value = c(0, log(ssb)), std.dev = 0.2)
fleets <- quant(c(f / 4, 3 * f / 4), "f", c(4, 20, 1, 1, 2, 1))
fit <- s4("FLSAM", stock.n = quant(n), harvest = fleets, params = params)
save(input, fit, file = "flsam.RData")
saveRDS(list(stock(), fit), "stock-and-fit.rds")

sam <- function(...) {
  by_year <- function(values, count = 20) matrix(values, count, 4, byrow = TRUE)
  totals <- c(log(ssb), log(colMeans(f[2:4, ])), log(landings[1:19]))
  names(totals) <- rep(c("logssb", "logfbar", "logLand"), c(20, 20, 19))
  fit <- list(
    # Code comes first, since what it remembers shifts every later reference.
    obj = list(
      fn = compiler::cmpfun(function(x, ...) for (i in x) if (i > 1) sum(i, function(y) y^2)),
      env = list2env(list(a = 1i, b = as.raw(1), c = sum, d = quote(x + y))),
      space = asNamespace("stats"), pointer = new("externalptr"), formula = y ~ x
    ),
    sdrep = list(value = totals, sd = rep(0.15, 59), covY = 0.04 * (diag(7) + 1) / 2),
    pl = list(logN = log(n), logF = log(f), logSdLogN = log(c(0.3, 0.1))),
    data = list(
      years = years, fleetTypes = c(0L, 2L), natMor = by_year(m), stockMeanWeight = by_year(weight),
      propMat = by_year(maturity), propF = by_year(0.25), propM = by_year(0.5),
      landFrac = by_year(landed, 19), landMeanWeight = by_year(1.2 * weight, 19),
      disMeanWeight = by_year(weight / 2, 19)
    ),
    conf = list(
      minAge = 2, maxAge = 5, maxAgePlusGroup = c(1, 0), fbarRange = c(3, 5),
      keyLogFsta = rbind(0:3, -1L), keyVarLogN = c(0, 1, 1, 1), stockRecruitmentModelCode = 0
    ),
    opt = list(convergence = 0L)
  )
  structure(modifyList(fit, list(...)), class = "sam")
}
by_fleet <- function(first, second) aperm(array(c(rep(first, 19), rep(second, 19)), c(4, 19, 2)), c(2, 1, 3))
fits <- list(
  modelled = sam(
    conf = list(matureModel = 1, stockWeightModel = 1),
    data = list(propMat = matrix(NA, 20, 4), stockMeanWeight = matrix(9, 20, 4)),
    pl = list(
      logitMO = matrix(qlogis(maturity), 30, 4, byrow = TRUE),
      logSW = matrix(log(weight), 30, 4, byrow = TRUE)
    )
  ),
  fleets = sam(
    pl = list(logF = log(rbind(f[1:2, ], f[3:4, ] / 4, 3 * f[3:4, ] / 4))),
    conf = list(keyLogFsta = rbind(0:3, c(-1L, -1L, 4L, 5L))),
    data = list(
      fleetTypes = c(0L, 0L), landFrac = by_fleet(landed, landed),
      landMeanWeight = by_fleet(weight * c(1.2, 1.2, 1.8, 1.8), weight)
    )
  ),
  curve = sam(conf = list(stockRecruitmentModelCode = 2), pl = list(rec_pars = log(c(8, 5e-4)))),
  unconverged = sam(opt = list(convergence = 1L)),
  nearly = sam(pl = list(logN = log(1.01 * n))),
  misread = sam(pl = list(logN = log(1.03 * n)))
)
saveRDS(fits, "fits.rds", compress = "xz")
saveRDS(sam(), "fit.rds")

saveRDS(structure(list(value = 1), class = "spictcls"), "spict.rds")
saveRDS(fit, "fit-alone.rds")
saveRDS(input, "input-alone.rds")
saveRDS(1, "text.rds", ascii = TRUE, compress = FALSE)
saveRDS(
  list(
    steps = 3:6, labels = as.character(7:8), sorted = sort(c(2, 1)), whole = c(1L, NA),
    words = c("\u00e5", NA), levels = factor(c("b", "a")), grid = matrix(1:6, 2), flag = TRUE
  ),
  "vectors.rds"
)
