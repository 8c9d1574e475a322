"""The job of `parallel-fx qrtr FILE`, in vectorised pandas: read, sort, decay, write CSV."""

import sys

import numpy as np
import pandas as pd

LAMBDA = 0.2

trades = pd.read_csv(sys.argv[1], usecols=["id", "exec_date", "price", "size"]).dropna(subset=["exec_date"])
trades["time"] = pd.to_datetime(trades["exec_date"], utc=True).dt.tz_localize(None)
trades = trades.sort_values(["time", "id"], kind="stable")

# Both means are over the same weights, so their ratio is the ratio of the two decayed sums.
terms = pd.DataFrame({"value": trades["price"] * trades["size"], "size": trades["size"]})
means = terms.ewm(halflife=pd.Timedelta(seconds=np.log(2) / LAMBDA), times=trades["time"]).mean()

# NumPy formats times several times faster than `to_csv` or `strftime` does.
times = np.datetime_as_string(trades["time"].to_numpy(), unit="ms", timezone="UTC")
pd.DataFrame({"time": times, "qrtr": (means["value"] / means["size"]).round(5)}).to_csv(sys.stdout, index=False)
