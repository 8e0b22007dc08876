"""A river's flows, whichever way they were given."""

import numpy as np
from numpy.typing import ArrayLike

from appraisal.arrays import Array
from appraisal.scheme.site import Duration, Gauging, Site

DAYS = np.array([31.0, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
# A duration curve is read at the middle of this many equal slices of the time.
_SLICES = 400

# Mid-month flow ÷ April's, by region of the Medium Irrigation Project method. From the Civil Works
# Guidelines for Micro-Hydropower in Nepal, table A4. Some sources give 2.60 for region 1 in May.
NEPAL_RATIOS = {
    1: (2.40, 1.80, 1.30, 1.00, 2.30, 6.00, 14.50, 25.00, 16.50, 8.00, 4.10, 3.10),
    2: (2.24, 1.70, 1.33, 1.00, 1.21, 7.27, 18.18, 27.27, 20.91, 9.09, 3.94, 3.03),
    3: (2.71, 1.88, 1.38, 1.00, 1.88, 3.13, 13.54, 25.00, 20.83, 10.42, 5.00, 3.75),
    4: (2.59, 1.88, 1.38, 1.00, 2.19, 3.75, 6.89, 27.27, 20.91, 6.89, 5.00, 3.44),
    5: (2.42, 1.82, 1.36, 1.00, 0.91, 2.73, 11.21, 13.94, 10.00, 6.52, 4.55, 3.33),
    6: (2.03, 1.62, 1.27, 1.00, 2.57, 6.08, 24.32, 33.78, 27.03, 6.08, 3.38, 2.57),
    7: (3.30, 2.20, 1.40, 1.00, 3.50, 6.00, 14.00, 35.00, 24.00, 12.00, 7.50, 5.00),
}


def flows_by_month(site: Site) -> tuple[Array, ...]:
    """For each month, the flows that are equally likely in it. A duration curve has no seasons."""
    if site.record:
        return site.record.by_month()
    if site.duration:
        return (_on_curve(site.duration, (np.arange(_SLICES) + 0.5) / _SLICES),) * 12
    means = gauged_means(site.gauging) if site.gauging else np.array(site.monthly_flow_m3s)
    return tuple(means[:, None])


def gauged_means(gauging: Gauging) -> Array:
    """The ratio on the day of the gauging lies on a straight line between two 15ths."""
    ratios = np.array(gauging.ratios or NEPAL_RATIOS[gauging.region or 0])
    fifteenths = DAYS.cumsum() - DAYS + 15
    day = fifteenths[gauging.month - 1] + gauging.day - 15
    return np.asarray(gauging.flow_m3s * ratios / np.interp(day, fifteenths, ratios, period=365))


def reserved_m3s(site: Site) -> Array:
    """What the plant may not take in each month: for the stream itself, and for irrigation."""
    left = np.array(site.monthly_residual_m3s or (site.residual_flow_m3s,) * 12)
    return np.asarray(left + np.array(site.irrigation_m3s or (0.0,) * 12))


def exceeded(values: ArrayLike, shares: ArrayLike) -> Array:
    """What is reached for each share of the time, along the last axis: rank ÷ (n + 1) (Weibull)."""
    below = 1 - np.asarray(shares, dtype=float)
    return np.asarray(np.quantile(np.asarray(values), below, axis=-1, method="weibull"))


def river_exceeded(site: Site, shares: ArrayLike) -> Array:
    """The flow-duration curve of the whole river."""
    if site.duration:
        return _on_curve(site.duration, shares)
    return exceeded(np.concatenate(flows_by_month(site)), shares)


def usable_exceeded(site: Site, shares: ArrayLike) -> Array:
    """The same for the water that the plant may take."""
    reserved = reserved_m3s(site)
    if site.duration and not np.ptp(reserved):
        return np.asarray(np.maximum(river_exceeded(site, shares) - reserved[0], 0))
    usable = [flows - kept for flows, kept in zip(flows_by_month(site), reserved, strict=True)]
    return exceeded(np.maximum(np.concatenate(usable), 0), shares)


def _on_curve(duration: Duration, shares: ArrayLike) -> Array:
    """Straight between its points. Before the first it is level; past the last it goes on falling,
    since a level end would flatter the driest days."""
    x, y = np.array(duration.exceeded), np.array(duration.flow_m3s)
    at = np.asarray(shares, dtype=float)
    fall = (y[-2] - y[-1]) / (x[-1] - x[-2]) * np.maximum(at - x[-1], 0)
    return np.asarray(np.maximum(np.interp(at, x, y) - fall, 0))
