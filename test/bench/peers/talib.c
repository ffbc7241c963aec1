/* Times TA-Lib's own functions on the high, low, close and volume columns read from stdin, and prints each one's
   median milliseconds. The outputs are allocated once, outside the timing. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include "ta_libc.h"

#define RUNS 60

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

#define TIME(name, call)                          \
  do {                                            \
    double times[RUNS];                           \
    for (int run = 0; run < RUNS; run++) {        \
      double began = now();                       \
      if ((call) != TA_SUCCESS) return 1;         \
      times[run] = now() - began;                 \
    }                                             \
    qsort(times, RUNS, sizeof *times, ascending); \
    printf("%s %f\n", name, times[RUNS / 2]);     \
  } while (0)

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  size_t bars = atoi(argv[1]);
  double *high = malloc(7 * bars * sizeof(double));
  double *low = high + bars, *close = low + bars, *volume = close + bars;
  double *a = volume + bars, *b = a + bars, *c = b + bars;
  int last = bars - 1, first, count;
  if (fread(high, sizeof(double), 4 * bars, stdin) != 4 * bars || TA_Initialize() != TA_SUCCESS) return 1;

  TIME("SMA", TA_SMA(0, last, close, 30, &first, &count, a));
  TIME("EMA", TA_EMA(0, last, close, 30, &first, &count, a));
  TIME("RSI", TA_RSI(0, last, close, 14, &first, &count, a));
  TIME("MACD", TA_MACD(0, last, close, 12, 26, 9, &first, &count, a, b, c));
  TIME("BBANDS", TA_BBANDS(0, last, close, 20, 2, 2, TA_MAType_SMA, &first, &count, a, b, c));
  TIME("ATR", TA_ATR(0, last, high, low, close, 14, &first, &count, a));
  TIME("ADX", TA_ADX(0, last, high, low, close, 14, &first, &count, a));
  TIME("STOCH", TA_STOCH(0, last, high, low, close, 5, 3, TA_MAType_SMA, 3, TA_MAType_SMA, &first, &count, a, b));
  TIME("CCI", TA_CCI(0, last, high, low, close, 14, &first, &count, a));
  TIME("MFI", TA_MFI(0, last, high, low, close, volume, 14, &first, &count, a));
  TIME("OBV", TA_OBV(0, last, close, volume, &first, &count, a));
  TIME("WMA", TA_WMA(0, last, close, 30, &first, &count, a));
  return 0;
}
