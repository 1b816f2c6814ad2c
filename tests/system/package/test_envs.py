"""The training environments."""

import copy
import gc
import os
import pathlib
import pickle
import random
import subprocess
import sys

import numpy
import pytest

import shoplab

DYNAMIC = {"generator": "dynamic-jobshop", "machines": 4, "utilisation": 0.85, "warmup": 10, "jobs": 40, "due_factor": 1.5}
STATIC = {"generator": "jobshop", "jobs": 7, "machines": 4, "weights": "1..5", "due_factor": 1.3}
CERTAIN = [STATIC, {**STATIC, "setup": "1..20"}, {**STATIC, "releases": "0..200"}, {**STATIC, "variant": "open-shop"},
           {**STATIC, "processing": "0..3"}, {**STATIC, "generator": "flowshop", "variant": "non-permutation"},
           {"generator": "flexible-jobshop", "jobs": 6, "machines": 4}, DYNAMIC, {**DYNAMIC, "options": "1..3"}]
RESOURCES = {"vehicles": 2, "travel_times": "3..15", "workers": 3, "skills": {"share": 0.6, "spread": 0.2},
             "breaks": {"count": 4, "after": "50..120", "length": 15}, "resumable": True}
UNCERTAIN = [{**STATIC, "noise": {"gamma": 0.5}}, {**DYNAMIC, "failures": {"mtbf": 900, "mttr": 40}}]
PT, WINQ = (shoplab.FEATURES.index(name) for name in ("pt", "winq"))


def play(env, choose, seed=1):
    observation, _ = env.reset(seed=seed)
    rewards, over = [], False
    while not over:
        observation, reward, terminated, truncated, info = env.step(choose(observation))
        rewards.append(reward)
        over = terminated or truncated
    return rewards, info["value"], truncated


def least(observation):
    return numpy.where(observation["action_mask"], observation["features"][:, PT] + observation["features"][:, WINQ], numpy.inf).argmin()


def at_random(rng):
    return lambda observation: rng.randrange(int(observation["action_mask"].sum()))


@pytest.mark.parametrize("block", CERTAIN)
def test_an_episode_that_follows_a_rule_gives_its_schedule(block):
    schedules = ["non-delay"] if "warmup" in block else ["non-delay", "active", "appended", *([] if "setup" in block else ["gaps"])]
    for shop in shoplab.generate(count=8, **block):
        for keys in [{"schedule": schedule} for schedule in schedules] + [{"routing": "WIQ + PT"}]:
            env = shoplab.Env(shop, **keys)
            _, value, _ = play(env, least)
            wanted = shoplab.solve(shop, "rule", priority="PT + WINQ", **keys)
            assert sorted(env.schedule.operations) == sorted(wanted.operations) and value == wanted.value


@pytest.mark.parametrize("block", CERTAIN + UNCERTAIN)
def test_the_rewards_add_up_to_minus_the_objective(block):
    rng = random.Random(1)
    for objective in ("makespan", "mean_flowtime", "total_weighted_tardiness", "max_tardiness", "tardy_jobs", "max_workload"):
        env = shoplab.Env(shoplab.generate(seed=rng.randrange(1000), **block), objective, routing=rng.choice([None, "policy"]))
        rewards, value, _ = play(env, at_random(rng))
        assert value == env.schedule.metrics[objective] == pytest.approx(-sum(rewards)) and max(rewards) <= 0
        assert objective != "mean_flowtime" or sum(reward < 0 for reward in rewards) > 1


def test_a_vector_is_so_many_environments():
    rng = random.Random(2)
    shops = [shoplab.generate(**block) for block in CERTAIN + UNCERTAIN * 2]
    envs = shoplab.VectorEnv(shops, routing="policy")
    singles = [shoplab.Env(shop, routing="policy", candidates=envs.candidates) for shop in shops]
    together, _ = envs.reset(seed=7)
    apart = [env.reset(seed=7 + which)[0] for which, env in enumerate(singles)]
    ended = set()
    for _ in range(400):
        assert all(numpy.array_equal(together[key], [one[key] for one in apart]) for key in together)
        actions = list(map(at_random(rng), apart))
        together, rewards, terminated, truncated, info = envs.step(actions)
        for which, env in enumerate(singles):
            apart[which], *outcome, told = env.step(actions[which])
            assert outcome == [rewards[which], terminated[which], truncated[which]]
            if terminated[which]:
                assert told["value"] == info["value"][which] and env.schedule.operations == envs.schedule(which).operations
                apart[which], _ = env.reset()
                ended.add(which)
    assert len(ended) == len(shops)


def test_a_seed_decides_the_futures_and_each_episode_has_another():
    env = shoplab.Env(shoplab.generate(**UNCERTAIN[0]))
    values = [play(env, least, seed)[0] for seed in (1, None, 2, 1, None)]
    assert values[:2] == values[3:] and values[0] != values[1] and values[0] != values[2]


def test_a_copy_goes_on_from_the_same_decision():
    env = shoplab.Env(shoplab.generate(**UNCERTAIN[0]))
    play(env, least)
    env.reset()
    env.step(1)
    other = copy.deepcopy(env)
    for one in (env, other):
        while not one.step(one.state.step % 2)[2]:
            pass
    assert other.schedule.operations == env.schedule.operations and play(other, least, None) == play(env, least, None)


def test_a_state_never_gets_the_graph_of_another():
    env = shoplab.Env(shoplab.generate(**STATIC))
    env.reset()
    old = env.state
    env.reset()
    pytest.raises(RuntimeError, lambda: pickle.loads(pickle.dumps(env.state)).graph)
    pytest.raises(RuntimeError, lambda: old.graph)
    assert numpy.array_equal(env.state.graph.times, pickle.loads(pickle.dumps(env.state)).graph.times)


def test_a_shop_that_overflows_without_a_choice_is_truncated():
    envs = shoplab.VectorEnv([shoplab.Instance({"routes": [[[[1, 5]]]] * 5, "online": True, "cutoff": 2, "releases": [0, 8, 9, 99, 99],
                                                "noise": {"lognormal": 0.5}})])
    envs.reset(seed=1)
    assert any([envs.step([0])[3][0] for _ in range(300)])


def test_an_environment_outlives_the_finalisers_that_use_it():
    class Trainer:
        def __del__(self):
            rewards.append(play(self.env, least)[1])

    rewards, env = [], shoplab.Env(shoplab.generate(**STATIC))
    wanted, trainer = play(env, least)[1], Trainer()
    trainer.env, trainer.cycle = env, trainer
    del trainer, env
    gc.collect()
    assert rewards == [wanted]


@pytest.mark.parametrize("objective", ["mean_flowtime", "max_workload", "idle_gap"])
def test_it_does_not_pay_to_let_the_shop_fill_up(objective):
    free, tight = (shoplab.Env(shoplab.generate(**{**DYNAMIC, "jobs": 300, "cutoff": cutoff}), objective) for cutoff in (300, 6))
    (_, value, ended_early), (rewards, charged, truncated) = play(free, least), play(tight, least)
    assert truncated and not ended_early and -sum(rewards) == pytest.approx(charged) and charged > value
    pytest.raises(RuntimeError, lambda: tight.schedule).match("cut")


@pytest.mark.parametrize("block", CERTAIN + UNCERTAIN)
def test_the_graph_tells_what_has_happened_and_no_more(block):
    shop, rng, seen = shoplab.generate(**block), random.Random(3), []
    env = shoplab.Env(shop)

    def choose(observation):
        seen.append((env.state, env.state.graph))
        return at_random(rng)(observation)

    play(env, choose)
    final = {(op.job, op.operation): op for op in env.schedule.operations}
    for state, graph in seen:
        for row, one in zip(graph.candidates, state.candidates, strict=True):
            assert (graph.job[row], graph.operation[row], graph.times[row, one.machine]) == (one.job, one.operation, one.pt)
        assert not graph.placed[graph.candidates].any()
        assert "warmup" not in block or max(shop.releases[job] for job in graph.job) <= state.now
        assert block not in UNCERTAIN or graph.end.max() <= state.now
        for row, key in enumerate(zip(graph.job, graph.operation)):
            assert graph.placed[row] or final[key].start >= state.now
            assert not graph.placed[row] or graph.machine[row] == final[key].machine
            assert graph.end[row] == final[key].end or (graph.end[row] == -1 and (not graph.placed[row] or final[key].end > state.now))
        arcs = 0 if block.get("variant") == "open-shop" else len(graph.job) - len(set(graph.job))
        assert len(graph.precedences) == arcs and (numpy.diff(graph.operation[graph.precedences]) == 1).all()


def test_a_function_decides_in_a_study_as_in_training():
    text = ("def choose(state):\n"
            "    mixed = state.graph.end.sum() + state.graph.times.sum() + state.features.sum() + state.now + state.step\n"
            "    return state.candidates[int(mixed) % len(state.candidates)]\n")
    pathlib.Path("mine.py").write_text(text)
    exec(text, made := {})
    for block in CERTAIN:
        rows = shoplab.run_study({"seed": 5, "objective": "total_flowtime", "instances": {**block, "count": 2},
                                  "methods": {"use": "policy", "function": "mine.py:choose", "routing": "policy", "deterministic": True}})
        envs = [shoplab.Env(shop, "total_flowtime", routing="policy") for shop in shoplab.generate(seed=5, count=2, **block)]
        assert [row["value"] for row in rows] == [play(env, lambda _: made["choose"](env.state))[1] for env in envs]


def test_a_bad_step_is_refused_and_changes_nothing():
    shop = shoplab.generate(**STATIC)
    env, envs = shoplab.Env(shop), shoplab.VectorEnv([shop] * 2)
    pytest.raises(RuntimeError, env.step, 0).match("call reset")
    env.reset()
    envs.reset()
    for action in (-1, 7, 2**40, 0.5, None, "0"):
        pytest.raises((ValueError, TypeError), env.step, action)
    for actions in ([0], [0, 7], [0, -1], [0.0, 0.0], [[0, 0]]):
        pytest.raises(ValueError, envs.step, actions)
    pytest.raises(RuntimeError, lambda: env.schedule).match("once an episode has ended")
    assert numpy.array_equal(env.step(0)[0]["features"], envs.step([0, 0])[0]["features"][0])
    pytest.raises(ValueError, shoplab.Env, shoplab.generate(**STATIC, variant="no-wait")).match("no-wait")
    pytest.raises(ValueError, shoplab.VectorEnv, []).match("no shop")


def test_gymnasium_finds_no_fault():
    python = os.environ.get("SHOPLAB_GYMNASIUM", sys.executable)
    if subprocess.run([python, "-c", "import gymnasium"], capture_output=True, check=False).returncode != 0:
        pytest.skip("this needs Gymnasium; see SHOPLAB_GYMNASIUM")
    subprocess.run([python, "-c", f"""if True:
        import gymnasium.utils.env_checker, shoplab.native
        shoplab.native.hosts[:] = {shoplab.native.hosts}
        shops = [shoplab.generate(**block) for block in {CERTAIN + UNCERTAIN}]
        for shop in shops:
            gymnasium.utils.env_checker.check_env(shoplab.Env(shop))
            gymnasium.utils.env_checker.check_env(shoplab.Env(shop, routing="policy"))
        envs = shoplab.VectorEnv(shops)
        assert envs.reset(seed=1)[0] in envs.observation_space
        for _ in range(100):
            envs.step(envs.action_space.sample())"""], check=True)


@pytest.mark.parametrize("block", [STATIC, {**STATIC, "noise": {"gamma": 0.5}}, {**DYNAMIC, "options": "1..3", "utilisation": 0.3}])
@pytest.mark.parametrize("routing", [None, "policy"])
def test_an_episode_with_resources_uses_the_workers_and_vehicles_that_were_chosen(block, routing):
    env = shoplab.Env(shoplab.generate(**block, **RESOURCES), "total_flowtime", routing=routing)
    rng, chosen = random.Random(1), []

    def choose(observation):
        index = rng.randrange(int(observation["action_mask"].sum()))
        one = env.state.candidates[index]
        assert [-1 if value is None else value for value in (one.worker, one.vehicle, one.fetch, one.trip, one.delay)] == [
            observation[key][index] for key in ("worker", "vehicle", "fetch", "trip", "delay")]
        assert env.state.candidates.index(one) == index and f"vehicle={one.vehicle}" in repr(one)
        chosen.append(one)
        return one

    rewards, value, truncated = play(env, choose)
    assert not truncated and sum(rewards) == pytest.approx(-value)
    done = {(op.job, op.operation): op for op in env.schedule.operations}
    for name in "worker", "vehicle":
        named = [one for one in chosen if getattr(one, name) is not None]
        assert named and all(getattr(done[one.job, one.operation], name) == getattr(one, name) for one in named)


def test_an_operation_keeps_its_means_but_unpacks_to_five_values():
    shop = shoplab.generate(**STATIC, **RESOURCES, extra={"tariff": [1, 2.5]})
    schedule = shoplab.solve(shop, "spt")
    first = schedule.operations[0]
    job, operation, machine, start, end = first
    for other in pickle.loads(pickle.dumps(first)), copy.deepcopy(first), first._replace(end=end):
        assert (other.worker, other.vehicle, other.pickup) == (first.worker, first.vehicle, 0)
    assert shop.evaluate(schedule).metrics == schedule.metrics and shop.extra == {"tariff": [1, 2.5]}
    with pytest.raises(ValueError, match="by name"):
        shop.evaluate([(*op, op.worker) for op in schedule.operations])
    with pytest.raises(ValueError, match="late delivery"):
        shop.evaluate([first._replace(pickup=start), *schedule.operations[1:]])
