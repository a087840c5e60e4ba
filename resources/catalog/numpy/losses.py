"""The losses of PyTorch and of tf.nn, built from NumPy and SciPy."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.special

from ._shared import _double, _extended, _inexact, _log_softmax, _number, _p_norm, _promoted


def _reduction(reduction: str, size_average: bool | None, reduce: bool | None) -> str:
    """Either deprecated flag overrides `reduction`, and the other then counts as true."""
    if size_average is None and reduce is None:
        return reduction
    if reduce is not None and not reduce:
        return "none"
    return "mean" if size_average is None or size_average else "sum"


def _reduced(losses: np.ndarray, reduction: str, count: Any = None) -> np.ndarray:
    if reduction == "none":
        return losses
    return np.sum(losses) / (1 if reduction == "sum" else np.float64(losses.size) if count is None else count)


def _weighted(losses: np.ndarray, weight: np.ndarray | None, reduction: str) -> np.ndarray:
    """A weighted mean divides by the sum of the weights."""
    if weight is None:
        return _reduced(losses, reduction)
    return _reduced(losses * weight, reduction, np.sum(_extended(weight)))


def _softplus(x: np.ndarray) -> np.ndarray:
    return np.logaddexp(0, _double(x))


def _gap(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    a, b = _promoted(a, b)
    return _extended(a) - _extended(b)


# api: torch.nn.functional.l1_loss, torch.nn.L1Loss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   weight=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the docs give each element of the input one weight
# domain: weight is None or input.shape == target.shape
def l1_loss(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    weight: np.ndarray | None = None,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _weighted(np.abs(_gap(input, target)), weight, reduction)


# api: torch.nn.functional.mse_loss, torch.nn.MSELoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   weight=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the docs give each element of the input one weight
# domain: weight is None or input.shape == target.shape
def mse_loss(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    weight: np.ndarray | None = None,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _weighted(_gap(input, target) ** 2, weight, reduction)


# api: torch.nn.functional.huber_loss, torch.nn.HuberLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   weight=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# why: the docs give each element of the input one weight
# domain: weight is None or input.shape == target.shape
def huber_loss(
    input: np.ndarray, target: np.ndarray, reduction: str = "mean", delta: float = 1.0, weight: np.ndarray | None = None
) -> np.ndarray:
    gap = np.abs(_gap(input, target))
    losses = np.where(gap < delta, gap**2 / 2, delta * (gap - delta / 2))
    return _reduced(losses if weight is None else losses * weight, reduction)


# api: torch.nn.functional.smooth_l1_loss, torch.nn.SmoothL1Loss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
def smooth_l1_loss(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    beta: float = 1.0,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    gap = np.abs(_gap(input, target))
    return _reduced(np.where(gap < beta, gap**2 / 2 / beta, gap - beta / 2), reduction)


# api: torch.nn.functional.soft_margin_loss, torch.nn.SoftMarginLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the docs require one shape
# domain: input.shape == target.shape
def soft_margin_loss(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _reduced(_softplus(-_double(input) * target), reduction)


# api: torch.nn.functional.binary_cross_entropy, torch.nn.BCELoss
# example: input=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), weight=float32([2, -0.75, 3]), reduction='none'
# example: input=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125,
#   0.375]]), size_average=False, reduce=True
# why: the docs require probabilities
# domain: not (any(input < 0) or any(input > 1) or any(target < 0) or any(target > 1))
def binary_cross_entropy(
    input: np.ndarray,
    target: np.ndarray,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    p, y = _double(input), _double(target)
    losses = -y * np.maximum(np.log(p), -100) - (1 - y) * np.maximum(np.log1p(-p), -100)
    return _reduced(losses * (1 if weight is None else weight), reduction)


# api: torch.nn.functional.binary_cross_entropy_with_logits, torch.nn.BCEWithLogitsLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   weight=float32([2, -0.75, 3]), reduction='none', pos_weight=float32([0.5, 2, 1])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the docs require targets from 0 to 1
# domain: not (any(target < 0) or any(target > 1))
def binary_cross_entropy_with_logits(
    input: np.ndarray,
    target: np.ndarray,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    pos_weight: np.ndarray | None = None,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    y = _double(target)
    losses = (1 if pos_weight is None else pos_weight) * y * _softplus(-_double(input)) + (1 - y) * _softplus(input)
    return _reduced(losses * (1 if weight is None else weight), reduction)


# api: torch.nn.functional.multilabel_soft_margin_loss, torch.nn.MultiLabelSoftMarginLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   weight=float32([2, -0.75, 3]), reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the docs require one shape
# domain: input.shape == target.shape
# why: the docs require targets from 0 to 1
# domain: not (any(target < 0) or any(target > 1))
# why: the docs give each class one weight
# domain: weight is None or weight.shape == input.shape[-1:]
def multilabel_soft_margin_loss(
    input: np.ndarray,
    target: np.ndarray,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    losses = _double(target) * _softplus(-_double(input)) + (1 - _double(target)) * _softplus(input)
    return _reduced((losses * (1 if weight is None else weight)).mean(-1), reduction)


# api: torch.nn.functional.kl_div, torch.nn.KLDivLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='batchmean', log_target=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
def kl_div(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    log_target: bool = False,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    y = _double(target)
    losses = np.exp(y) * (y - input) if log_target else scipy.special.xlogy(y, y) - y * input
    return _reduced(losses, reduction, len(np.atleast_1d(input)) if reduction == "batchmean" else None)


def _stirling(target: np.ndarray) -> np.ndarray:
    y = _double(target)
    return np.where(y > 1, y * np.log(y) - y + np.log(2 * np.pi * y) / 2, 0)


# api: torch.nn.functional.poisson_nll_loss, torch.nn.PoissonNLLLoss(input=log_input, log_input=in_logs)
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   reduction='none'
# example: input=float32([2, -0.75, 3]), target=float32([2, -0.75, 3]), reduction='sum'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   size_average=False, reduce=True
# why: the loss is defined for real numbers, and its steps wrap in an integer dtype
# domain: is_floating(input) and not is_complex(target)
def poisson_nll_loss(
    input: np.ndarray,
    target: np.ndarray,
    log_input: bool = True,
    full: bool = False,
    eps: float = 1e-08,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    x = _double(input)
    losses = np.exp(x) - target * x if log_input else x - target * np.log(x + eps)
    return _reduced(losses + (_stirling(target) if full else 0), reduction)


# api: torch.nn.functional.gaussian_nll_loss, torch.nn.GaussianNLLLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   var=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   var=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), full=True, eps=0.25, reduction='none'
# why: the loss is defined for real numbers, and its steps wrap in an integer dtype
# domain: is_floating(input) and not is_complex(target)
# why: the docs require a variance
# domain: not any(var < 0)
def gaussian_nll_loss(
    input: np.ndarray,
    target: np.ndarray,
    var: np.ndarray,
    full: bool = False,
    eps: float = 1e-06,
    reduction: str = "mean",
) -> np.ndarray:
    spread = np.maximum(_extended(_inexact(var[..., None] if var.ndim < input.ndim else var)), eps)
    squares = _gap(input, target) ** 2
    return _reduced((np.log(spread) + squares / spread + full * np.log(2 * np.pi)) / 2, reduction)


# api: torch.nn.functional.hinge_embedding_loss, torch.nn.HingeEmbeddingLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[1, -1, 1], [-1, -1, 1]]), margin=2.0
# example: input=float32([2, -0.75, 3]), target=float32([1, -1, -1]), reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[1, -1, 1], [-1, -1, 1]]), margin=2.0,
#   size_average=False, reduce=True
# why: the docs require targets of 1 or -1
# domain: all(target in [-1, 1])
# why: the loss is defined for real numbers, and its steps wrap in an integer dtype
# domain: is_floating(input)
def hinge_embedding_loss(
    input: np.ndarray,
    target: np.ndarray,
    margin: float = 1.0,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _reduced(np.where(target == 1, input, np.maximum(margin - _double(input), 0)), reduction)


# api: torch.nn.functional.margin_ranking_loss, torch.nn.MarginRankingLoss
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([[1, -1, 1], [-1, -1, 1]]), margin=0.5
# example: input1=float32([2, -0.75, 3]), input2=float32([2, -0.75, 3]), target=float32([1, -1, -1]), reduction='none'
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([[1, -1, 1], [-1, -1, 1]]), margin=0.5, size_average=False, reduce=True
# why: the docs define it for real scores; a difference of integers wraps
# domain: is_floating(input1) or is_floating(input2)
def margin_ranking_loss(
    input1: np.ndarray,
    input2: np.ndarray,
    target: np.ndarray,
    margin: float = 0,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _reduced(np.maximum(margin - target * _double(_gap(input1, input2)), 0), reduction)


# api: torch.nn.functional.cosine_embedding_loss, torch.nn.CosineEmbeddingLoss
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([1, -1]), margin=0.25
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([-1, 1]), reduction='none'
# example: input1=float32([[1.5, -2, 3], [4, 0.5, -6]]), input2=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   target=float32([1, -1]), margin=0.25, size_average=False, reduce=True
# why: the docs require one shape
# domain: input1.shape == input2.shape
# why: the docs require targets of 1 or -1
# domain: all(target in [-1, 1])
# why: the loss is defined for real numbers, and its steps wrap in an integer dtype
# domain: is_floating(input1) and is_floating(input2)
def cosine_embedding_loss(
    input1: np.ndarray,
    input2: np.ndarray,
    target: np.ndarray,
    margin: float = 0,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    lengths = _p_norm(input1, 2, (-1,), False) * _p_norm(input2, 2, (-1,), False)
    # As in cosine_similarity, a zero vector has a cosine of 0 with any other.
    cosine = (_extended(input1) * input2).sum(-1) / np.where(lengths == 0, 1, lengths)
    return _reduced(np.where(target == 1, 1 - cosine, np.maximum(cosine - margin, 0)), reduction)


# api: torch.nn.functional.triplet_margin_loss, torch.nn.functional.triplet_margin_with_distance_loss,
#   torch.nn.TripletMarginLoss, torch.nn.TripletMarginWithDistanceLoss
# example: anchor=float32([[1.5, -2, 3], [4, 0.5, -6]]), positive=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   negative=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3])
# example: anchor=float32([[1.5, -2, 3], [4, 0.5, -6]]), positive=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   negative=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), margin=2.0, swap=True, reduction='none'
# example: anchor=float32([[1.5, -2, 3], [4, 0.5, -6]]), positive=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]),
#   negative=float32([1.5, -2, 3, 0.25, 4, -0.5], shape=[2, 3]), size_average=False, reduce=True
# domain: anchor.ndims >= 1
# why: with other orders, a power of a double can overflow a long double
# domain: p is None or p == 0 or 0.25 <= abs(p) <= 16 or not finite(p)
def triplet_margin_loss(
    anchor: np.ndarray,
    positive: np.ndarray,
    negative: np.ndarray,
    margin: float = 1.0,
    p: int = 2,
    eps: float = 1e-06,
    swap: bool = False,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    near, far, other = (
        _p_norm(_gap(a, b) + eps, p, (-1,), False)
        for a, b in ((anchor, positive), (anchor, negative), (positive, negative))
    )
    return _reduced(np.maximum(near - (np.minimum(far, other) if swap else far) + margin, 0), reduction)


def _class_loss(
    scores: np.ndarray, target: np.ndarray, weight: np.ndarray | None, ignored: int, reduction: str, smoothing: float
) -> np.ndarray:
    """`scores` are log-probabilities, with the classes on axis 1, or 0 when there is no batch."""
    rows = np.moveaxis(scores, min(1, scores.ndim - 1), -1)
    weights = np.ones(rows.shape[-1]) if weight is None else _double(weight)
    if target.shape == scores.shape:
        shares = (1 - smoothing) * np.moveaxis(_double(target), min(1, scores.ndim - 1), -1) + smoothing / len(weights)
        return _reduced(-(shares * rows * weights).sum(-1), reduction)
    kept = target.astype(np.int64) != ignored
    classes = np.where(kept, target, 0).astype(int)
    losses = -np.take_along_axis(rows, classes[..., None], -1)[..., 0] * weights[classes]
    if smoothing:
        losses = (1 - smoothing) * losses - smoothing * (rows * weights).mean(-1)
    return _reduced(np.where(kept, losses, 0), reduction, np.sum(weights[classes] * kept))


# api: torch.nn.functional.nll_loss, torch.nn.NLLLoss, torch.nn.NLLLoss2d
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   target=int64([[2, 0], [1, 1]]), weight=float32([0.5, 2, 1]), ignore_index=1, reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0]), size_average=False, reduce=True
# domain: is_integer(target) and target.ndims == input.ndims - 1
# why: there must be a class to choose
# domain: input.shape[min(1, input.ndims - 1)] > 0
# domain: weight is None or weight.ndims == 1
def nll_loss(
    input: np.ndarray,
    target: np.ndarray,
    weight: np.ndarray | None = None,
    ignore_index: int = -100,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _class_loss(_extended(input), target, weight, ignore_index, reduction, 0)


# api: torch.nn.functional.cross_entropy, torch.nn.CrossEntropyLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0])
# example: input=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[2, 3, 2]),
#   target=int64([[2, 0], [1, 1]]), weight=float32([0.5, 2, 1]), ignore_index=1, reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0]), size_average=False, reduce=True
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=float32([[0.25, 0.5, 0.25], [0, 0.125, 0.875]]),
#   label_smoothing=0.25
# domain: target.shape == input.shape or (is_integer(target) and target.ndims == input.ndims - 1)
# why: there must be a class to choose
# domain: input.shape[min(1, input.ndims - 1)] > 0
# domain: weight is None or weight.ndims == 1
# why: the docs require it
# domain: 0 <= label_smoothing <= 1
def cross_entropy(
    input: np.ndarray,
    target: np.ndarray,
    weight: np.ndarray | None = None,
    ignore_index: int = -100,
    reduction: str = "mean",
    label_smoothing: float = 0.0,
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    return _class_loss(
        _log_softmax(input, min(1, input.ndim - 1)), target, weight, ignore_index, reduction, label_smoothing
    )


# api: torch.nn.functional.linear_cross_entropy
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), linear_weight=float32([[0.25, 0.5, -1], [0.75, 0.125, 0.375]]),
#   target=int64([1, 0])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), linear_weight=float32([[0.25, 0.5, -1], [0.75, 0.125, 0.375]]),
#   target=int64([1, 0]), linear_bias=float32([1.5, -2]), weight=float32([0.5, 2]), reduction='none', ignore_index=1
# domain: is_integer(target) and target.ndims == input.ndims - 1 and input.ndims <= 2 and linear_weight.ndims == 2
# why: there must be a class to choose
# domain: linear_weight.shape[0] > 0
# domain: weight is None or weight.ndims == 1
# why: the docs require it
# domain: 0 <= label_smoothing <= 1
def linear_cross_entropy(
    input: np.ndarray,
    linear_weight: np.ndarray,
    target: np.ndarray,
    linear_bias: np.ndarray | None = None,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    ignore_index: int | None = None,
    label_smoothing: float = 0.0,
) -> np.ndarray:
    logits = _extended(input) @ _extended(linear_weight).T + (0 if linear_bias is None else linear_bias)
    ignored = -100 if ignore_index is None else ignore_index
    return _class_loss(_log_softmax(logits, -1), target, weight, ignored, reduction, label_smoothing)


# api: torch.nn.functional.multi_margin_loss, torch.nn.MultiMarginLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([1, 1]), p=2, margin=0.5,
#   weight=float32([2, -0.75, 3]), reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([2, 0]), size_average=False, reduce=True
def multi_margin_loss(
    input: np.ndarray,
    target: np.ndarray,
    p: int = 1,
    margin: float = 1.0,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    rows, classes = np.atleast_2d(_extended(input)), target.reshape(-1, 1)
    terms = np.maximum(margin - np.take_along_axis(rows, classes, 1) + rows, 0) ** p
    losses = np.where(np.arange(rows.shape[1]) == classes, 0, terms).mean(1).reshape(target.shape)
    return _reduced(losses * (1 if weight is None else weight[target]), reduction)


# api: torch.nn.functional.multilabel_margin_loss, torch.nn.MultiLabelMarginLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([[2, 0, -1], [1, -1, 0]])
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([[2, 0, 1], [-1, 1, 0]]), reduction='none'
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([[2, 0, -1], [1, -1, 0]]), size_average=False,
#   reduce=True
def multilabel_margin_loss(
    input: np.ndarray,
    target: np.ndarray,
    reduction: str = "mean",
    size_average: bool | None = None,
    reduce: bool | None = None,
) -> np.ndarray:
    reduction = _reduction(reduction, size_average, reduce)
    losses = []
    for row, labels in zip(np.atleast_2d(_extended(input)), np.atleast_2d(target)):
        wanted = labels[np.cumprod(labels >= 0) == 1]
        losses.append(np.maximum(1 - row[wanted, None] + np.delete(row, wanted), 0).sum() / len(row))
    return _reduced(np.reshape(losses, input.shape[:-1]), reduction)


# api: torch.nn.functional.ctc_loss, torch.nn.CTCLoss
# example: log_probs=float32([1.5, -2, 3, 0.25, 4, -0.5, 2.5, -6, 0.75, 5, -1, 3.5], shape=[4, 1, 3]),
#   targets=int64([[1, 2]]), input_lengths=[4], target_lengths=[2]
# example: log_probs=float32(0.5, shape=[3, 2, 3]), targets=int64([[1, 1], [2, 1]]), input_lengths=[3, 2],
#   target_lengths=[2, 1], reduction='none'
# why: this covers only a batch with padded targets
# domain: log_probs.ndims == 3 and targets.ndims == 2 and is_integer(targets)
# why: the docs require classes other than the blank
# domain: all(0 <= targets < log_probs.shape[2]) and all(targets != blank)
def ctc_loss(
    log_probs: np.ndarray,
    targets: np.ndarray,
    input_lengths: list[int],
    target_lengths: list[int],
    blank: int = 0,
    reduction: str = "mean",
    zero_infinity: bool = False,
) -> np.ndarray:
    losses = np.zeros(len(targets))
    for item, (steps, count) in enumerate(zip(input_lengths, target_lengths)):
        path = np.full(2 * count + 1, blank)
        path[1::2] = targets[item, :count]
        skips = (path != np.roll(path, 2)) & (path != blank)
        alpha = np.where(np.arange(len(path)) == 0, 0, -np.inf)
        for step in range(steps):
            one, two = (np.pad(alpha, (by, 0), constant_values=-np.inf)[:-by] for by in (1, 2))
            alpha = np.logaddexp.reduce([alpha, one, np.where(skips, two, -np.inf)]) + log_probs[step, item, path]
        losses[item] = -np.logaddexp.reduce(alpha[-2:])
    losses = np.where(np.isinf(losses) & zero_infinity, 0, losses)
    return _reduced(losses / np.maximum(target_lengths, 1) if reduction == "mean" else losses, reduction)


# api: tf.nn.softmax_cross_entropy_with_logits
# example: labels=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: labels=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   axis=0
# domain: labels.shape == logits.shape and -logits.ndims <= axis < logits.ndims
# why: the docs require labels that are probabilities
# domain: not (any(labels < 0) or any(labels > 1))
def softmax_cross_entropy(labels: np.ndarray, logits: np.ndarray, axis: int = -1) -> np.ndarray:
    return -(labels * _log_softmax(logits, axis)).sum(axis)


# api: tf.raw_ops.SoftmaxCrossEntropyWithLogits
# example: features=float32([[1.5, -2, 3], [4, 0.5, -6]]), labels=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]])
# domain: labels.shape == features.shape
# why: the docs require labels that are probabilities
# domain: not (any(labels < 0) or any(labels > 1))
def softmax_cross_entropy_with_gradient(features: np.ndarray, labels: np.ndarray) -> Any:
    scores = _log_softmax(features, 1)
    return -(labels * scores).sum(1), np.exp(scores) - labels


# api: tf.nn.sparse_softmax_cross_entropy_with_logits
# example: labels=int32([2, 0]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]])
# why: the docs require each label to name a class
# domain: all(0 <= labels < logits.shape[-1]) and is_integer(labels)
def sparse_softmax_cross_entropy(labels: np.ndarray, logits: np.ndarray) -> np.ndarray:
    return -np.take_along_axis(_log_softmax(logits, -1), labels[..., None].astype(int), -1)[..., 0]


# api: tf.nn.weighted_cross_entropy_with_logits
# example: labels=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), logits=float32([[1.5, -2, 3], [4, 0.5, -6]]),
#   pos_weight=2.5
# domain: is_floating(logits)
# why: the docs require labels from 0 to 1
# domain: not (any(labels < 0) or any(labels > 1))
def weighted_cross_entropy(labels: np.ndarray, logits: np.ndarray, pos_weight: float) -> np.ndarray:
    return pos_weight * _double(labels) * _softplus(-logits) + (1 - _double(labels)) * _softplus(logits)


# api: tf.nn.log_poisson_loss
# example: targets=float32([[0.25, 0.5, 0.875], [0.75, 0.125, 0.375]]), log_input=float32([[1.5, -2, 3], [4, 0.5, -6]])
# example: targets=float32([0, 1, 4]), log_input=float32([2, -0.75, 3]), compute_full_loss=True
# why: the loss is defined for real numbers
# domain: is_floating(targets)
def log_poisson_loss(targets: np.ndarray, log_input: np.ndarray, compute_full_loss: bool = False) -> np.ndarray:
    # The full loss has the logarithm of a factorial, which a negative number lacks.
    constant = np.where(targets < 0, np.nan, _stirling(targets)) if compute_full_loss else 0
    return np.exp(_double(log_input)) - _double(log_input) * targets + constant


# api: tf.nn.compute_average_loss
# example: per_example_loss=float32([2, -0.75, 3])
# example: per_example_loss=float32([2, -0.75, 3]), sample_weight=float32([0.5, 2, 1]), global_batch_size=4
# why: the loss is defined for real numbers
# domain: is_floating(per_example_loss) and per_example_loss.ndims >= 1
# why: the docs do not say how weights of another shape are lined up
# domain: sample_weight is None or sample_weight.shape == per_example_loss.shape or sample_weight.ndims == 0
# domain: global_batch_size is None or global_batch_size.ndims == 0
def compute_average_loss(
    per_example_loss: np.ndarray, sample_weight: np.ndarray | None = None, global_batch_size: int | None = None
) -> np.ndarray:
    weights = 1 if sample_weight is None else _number(sample_weight, per_example_loss)
    count = len(per_example_loss) if global_batch_size is None else global_batch_size
    # The docs make the loss of an empty batch 0.
    return np.sum(_extended(per_example_loss) * weights) / count if count else np.zeros(())


# api: tf.nn.scale_regularization_loss
# example: regularization_loss=float32([2, -0.75, 3])
# why: the loss is defined for real numbers, and its steps wrap in an integer dtype
# domain: is_floating(regularization_loss)
def scale_regularization_loss(regularization_loss: np.ndarray) -> np.ndarray:
    return np.sum(_extended(regularization_loss))


# api: torch.nn.LinearCrossEntropyLoss
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([1, 0]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_features=3, num_classes=2
# example: input=float32([[1.5, -2, 3], [4, 0.5, -6]]), target=int64([1, 0]),
#   state=float32([0.5, -0.25, 0.75, -1, 0.125, 1.25, -0.625]), in_features=3, num_classes=2, bias=True,
#   weight=float32([0.5, 2]), reduction='none', ignore_index=1, label_smoothing=0.25
# domain: is_integer(target) and target.ndims == input.ndims - 1 and input.ndims <= 2
# why: there must be a class to choose
# domain: num_classes > 0
# why: without a state, the weights are random
# domain: state is not None
def linear_cross_entropy_module(
    input: np.ndarray,
    target: np.ndarray,
    state: np.ndarray,
    in_features: int,
    num_classes: int,
    bias: bool = False,
    weight: np.ndarray | None = None,
    reduction: str = "mean",
    ignore_index: int | None = None,
    label_smoothing: float = 0.0,
) -> np.ndarray:
    matrix = np.resize(state, (num_classes, in_features))
    offset = np.resize(np.roll(state, -5), num_classes) if bias else None
    return linear_cross_entropy(input, matrix, target, offset, weight, reduction, ignore_index, label_smoothing)
