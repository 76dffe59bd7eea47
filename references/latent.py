"""Latent class models, by maximizing the likelihood directly from random starts, with no EM."""

import numpy as np
from scipy import optimize

from common import check, present, table

TEST = "plugins-latentclass/ReferenceTest.defaultsReachTheBestKnownValue"


def log_shares(x):
    x = x - x.max(axis=-1, keepdims=True)
    return x - np.log(np.exp(x).sum(axis=-1, keepdims=True))


def best_log_likelihood(y, order, classes, starts):
    """The parameters are the classes' log sizes, the first class's local logits, and the class-by-item local log odds
    ratios. So `tp2` is a set of bounds, and for binary items it is the stochastic order too.
    """
    items, levels = y.ndim, y.shape[0]
    counts, shape = y[y > 0], (classes, items, levels - 1)
    answers = np.eye(levels)[np.argwhere(y > 0)].reshape(len(counts), -1)
    # The linear map from the parameters to the logs of the response probabilities, before they are normalized.
    design = np.kron(np.kron(np.tri(classes), np.eye(items)), np.tri(levels, levels - 1, -1))

    def log_profiles(x):
        return log_shares((design @ x[classes:]).reshape(classes, items, levels))

    def loss(x):
        log_sizes, logs = log_shares(x[:classes]), log_profiles(x)
        joint = logs.reshape(classes, -1) @ answers.T + log_sizes[:, None]
        top = joint.max(axis=0)
        joint = np.exp(joint - top)
        total = joint.sum(axis=0)
        members = joint * (counts / total)
        sizes = members.sum(axis=1)
        residuals = (members @ answers).ravel() - (sizes[:, None, None] * np.exp(logs)).ravel()
        score = np.r_[sizes - y.sum() * np.exp(log_sizes), residuals @ design]
        return -counts @ (top + np.log(total)) / scale, -score / scale

    def falls(x):
        return -np.diff(np.exp(log_profiles(x)).cumsum(axis=2)[..., :-1], axis=0).ravel()

    def falls_jacobian(x):
        p, rows = np.exp(log_profiles(x))[..., None], design.reshape(classes, items, levels, -1)
        slopes = p * (rows - (p * rows).sum(axis=2, keepdims=True))
        slopes = -np.diff(slopes.cumsum(axis=2)[:, :, :-1], axis=0).reshape(-1, design.shape[1])
        return np.hstack([np.zeros((len(slopes), classes)), slopes])

    # SLSQP's first Hessian is the identity, which this scale makes about right.
    scale = y.sum() / 20
    lower = np.full(shape, -np.inf)
    constraints = []
    if order == "tp2" or order == "stochastic" and levels == 2:
        lower[1:] = 0
    elif order == "stochastic":
        constraints = [{"type": "ineq", "fun": falls, "jac": falls_jacobian}]
    bounds = optimize.Bounds(np.r_[np.full(classes, -np.inf), lower.ravel()], np.inf)

    def climb(log_sizes, logits, tolerance):
        result = optimize.minimize(
            loss, np.r_[log_sizes, logits.ravel()], jac=True, method="SLSQP",
            bounds=bounds, constraints=constraints, options={"ftol": tolerance, "maxiter": 1000},
        )
        feasible = order == "none" or falls(result.x).min() > -1e-8
        return (-result.fun * scale if feasible else -np.inf), result.x

    random, found = np.random.default_rng(1), []
    for _ in range(starts):
        start = random.normal(0, 1, shape)
        if order != "none":
            start[1:] = abs(start[1:])
            start[0] -= start[1:].sum(axis=0) / 2
        found.append(climb(random.normal(0, 1, classes), start, 1e-8))
    # A probability that falls near 0 too early has no gradient left in its logit, so the best are lifted and run again.
    for _, x in sorted(found, key=lambda pair: -pair[0])[:10]:
        logits = np.diff(np.log(np.exp(log_profiles(x)) + 0.005), axis=2)
        found.append(climb(x[:classes], np.diff(logits, axis=0, prepend=0), 1e-12))
    return max(value for value, _ in found)


def run():
    for name, order, starts, held in [
        ("carcinoma", "none", 100, {2: -317.2568, 3: -293.7050, 4: -289.2858}),
        ("carcinoma", "stochastic", 30, {2: -317.2568, 3: -293.9851, 4: -290.1517}),
        ("math-exam", "none", 30, {2: -5521.0524, 3: -5398.5378, 4: -5372.0992}),
        ("math-exam", "stochastic", 30, {3: -5399.7677, 4: -5375.8772}),
        ("science-attitudes", "stochastic", 100, {2: -1622.4393, 3: -1596.5787, 4: -1584.1924}),
        ("science-attitudes", "tp2", 100, {2: -1622.4393, 3: -1600.2264, 4: -1588.9601}),
    ]:
        if present(name):
            for classes, best in held.items():
                value = best_log_likelihood(table(name), order, classes, starts)
                check(TEST, f"{name} {order}, {classes} classes", value, best, 5e-4)
