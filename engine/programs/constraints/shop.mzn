% Any problem of shoplab, as a flexible job shop with more rules. All numbers count from 1.
include "disjunctive.mzn";
include "subcircuit.mzn";

int: jobs;
int: machines;   % in one factory
int: factories;
int: operations;
int: families;   % 0 without setups
int: horizon;    % by which some optimal schedule ends
set of int: JOB = 1..jobs;
set of int: MACHINE = 1..machines;
set of int: FACTORY = 1..factories;
set of int: OP = 1..operations;

enum FLOW = {buffered, no_wait, blocking, no_idle};
enum ROUTING = {chain, open, graph};
enum TERM = {completion, flowtime, tardiness, is_tardy, deviation};
FLOW: flow;
ROUTING: routing;
bool: permutation;
bool: anticipatory;
TERM: term;
bool: takes_maximum;  % of the jobs' terms, and not their sum
int: fixed_cost;      % of jobs that have no operation
int: least_cost;
int: most_cost;

array[JOB] of int: release;
array[JOB] of int: due;
array[JOB] of int: weight;
array[JOB] of set of OP: route;
array[OP] of JOB: job;
array[OP] of int: min_lag;           % before the next of its chain
array[OP] of int: max_lag;           % -1 for none
array[OP] of int: family;
array[OP] of set of OP: precedes;
array[OP, MACHINE] of int: time;     % -1 where the machine cannot run it
array[MACHINE, 1..families, 1..families] of int: setup;  % the diagonal is for a machine's first
array[int] of int: first_starts;     % of a known schedule, or empty

array[MACHINE] of set of OP: takes = [{o | o in OP where time[o, m] >= 0} | m in MACHINE];
array[OP] of set of MACHINE: choices = [{m | m in MACHINE where time[o, m] >= 0} | o in OP];
array[OP] of bool: is_instant = [exists(m in choices[o])(time[o, m] = 0) | o in OP];
% Where a rule is about neighbours, and not about any two, the orders are circuits.
bool: orders_machines = families > 0 \/ flow = no_idle;
bool: orders_routes = routing = open /\ (flow != buffered \/ (families > 0 /\ not anticipatory));

array[OP] of var 0..horizon: start :: add_to_output;
array[OP] of var MACHINE: machine :: add_to_output;
array[JOB] of var FACTORY: factory :: add_to_output;
% Tells the order of operations of no length at one instant.
array[OP] of var 1..if exists(is_instant) then operations else 1 endif: rank :: add_to_output;
array[OP] of var int: length = [
  if card(choices[o]) = 1 then time[o, min(choices[o])] else max(0, time[o, machine[o]]) endif | o in OP];
array[OP] of var int: end = [start[o] + length[o] | o in OP];
array[OP] of var 0..horizon: departure;
array[OP] of var 0..max([0] ++ array1d(setup)): own_setup;
array[OP] of var int: ready = [start[o] - if anticipatory then 0 else own_setup[o] endif | o in OP];

predicate runs_on(OP: o, FACTORY: f, MACHINE: m) = machine[o] = m /\ factory[job[o]] = f;
predicate ranks_before(OP: a, OP: b) = not exists(is_instant) \/ rank[a] < rank[b];

constraint forall(o in OP)(machine[o] in choices[o] /\ ready[o] >= release[job[o]]);
constraint forall(o in OP, p in precedes[o])(end[o] <= ready[p]);
constraint symmetry_breaking_constraint(
  length(first_starts) > 0 \/ forall(j in JOB)(factory[j] <= 1 + max([0] ++ [factory[i] | i in 1..j - 1])));

% Jobs

predicate steps(OP: a, OP: b) =
  end[a] + min_lag[a] <= ready[b] /\
  (max_lag[a] < 0 \/ start[b] <= end[a] + max_lag[a]) /\
  (flow != blocking \/ departure[a] = start[b]);

constraint flow = blocking \/ forall(o in OP)(departure[o] = end[o]);
constraint forall(o in OP where routing = chain)(
  if o < max(route[job[o]]) then steps(o, o + 1) else departure[o] = end[o] endif);
constraint forall(j in JOB where routing = open)(
  disjunctive([start[o] | o in route[j]], [length[o] | o in route[j]]) /\
  forall(a, b in route[j] where a != b /\ is_instant[a])(end[a] <= start[b] \/ end[b] <= start[a]));
constraint forall(j in JOB where orders_routes)(
  let {
    int: n = card(route[j]);
    int: base = min(route[j]) - 1;
    array[1..n + 1] of var 1..n + 1: next;
  } in
  subcircuit(next) /\ forall(i in 1..n + 1)(next[i] != i) /\
  forall(i in 1..n)(next[i] = n + 1 -> departure[base + i] = end[base + i]) /\
  forall(i, k in 1..n where i != k)(next[i] = k -> steps(base + i, base + k) /\ ranks_before(base + i, base + k)));

% Machines

constraint forall(f in FACTORY, m in MACHINE where card(takes[m]) > 1)(
  disjunctive([start[o] | o in takes[m]],
              [runs_on(o, f, m) * if flow = blocking then max(0, departure[o] - start[o]) else time[o, m] endif | o in takes[m]]) /\
  forall(a, b in takes[m] where a != b /\ is_instant[a])(
    runs_on(a, f, m) /\ runs_on(b, f, m) -> departure[a] <= start[b] \/ departure[b] <= start[a]));

function int: setup_between(MACHINE: m, OP: a, OP: b) =
  if families = 0 \/ (a != b /\ family[a] = family[b]) then 0 else setup[m, family[a], family[b]] endif;

predicate follows(MACHINE: m, OP: a, OP: b) =
  own_setup[b] = setup_between(m, a, b) /\ ranks_before(a, b) /\
  departure[a] + setup_between(m, a, b) <= start[b] /\
  (flow != no_idle \/ end[a] + setup_between(m, a, b) = start[b]);

% The last node stands for the machine, before its first operation and after its last.
predicate in_order(FACTORY: f, MACHINE: m, array[int] of var int: next) =
  let { array[int] of OP: op = [o | o in takes[m]]; int: n = length(op); } in
  subcircuit(next) /\
  forall(i in 1..n)(
    (next[i] != i <-> runs_on(op[i], f, m)) /\ (next[i] != i -> next[n + 1] != n + 1) /\
    (next[n + 1] = i -> own_setup[op[i]] = setup_between(m, op[i], op[i]) /\ own_setup[op[i]] <= start[op[i]])) /\
  forall(i, k in 1..n where i != k)(next[i] = k -> follows(m, op[i], op[k]));

% In a permutation shop, all machines of a factory have the order of the first.
int: orders = if not orders_machines then 0 elseif permutation then 1 else machines endif;
int: nodes = max(m in MACHINE)(card(takes[m])) + 1;
array[FACTORY, 1..orders, 1..nodes] of var 1..nodes: successor;
constraint forall(f in FACTORY, m in 1..orders, i in card(takes[m]) + 2..nodes)(successor[f, m, i] = i);
constraint forall(f in FACTORY, m in MACHINE where orders_machines)(
  in_order(f, m, [successor[f, min(m, orders), i] | i in 1..card(takes[m]) + 1]));

array[JOB, JOB] of var bool: leads;
predicate is_ahead(JOB: i, JOB: j) =
  forall(k in 0..machines - 1)(departure[min(route[i]) + k] <= start[min(route[j]) + k]);
constraint forall(i, j in JOB)(
  if permutation /\ i < j then
    (leads[i, j] \/ leads[j, i] <-> factory[i] = factory[j]) /\ not (leads[i, j] /\ leads[j, i]) /\
    (leads[i, j] -> is_ahead(i, j)) /\ (leads[j, i] -> is_ahead(j, i))
  else permutation /\ i > j \/ not leads[i, j] endif);

% The objective

array[JOB] of var int: done = [
  if routing = chain then end[max(route[j])] else max(o in route[j])(end[o]) endif | j in JOB];
array[JOB] of var int: part = [
  weight[j] * if term = completion then done[j]
              elseif term = flowtime then done[j] - release[j]
              elseif term = tardiness then max(0, done[j] - due[j])
              elseif term = is_tardy then bool2int(done[j] > due[j])
              else abs(done[j] - due[j]) endif | j in JOB];
var least_cost..most_cost: cost :: add_to_output =
  if takes_maximum then max([fixed_cost] ++ part) else fixed_cost + sum(part) endif;

% Gecode does better with `solve :: guide :: restart_luby(250)`. A solver that learns is best left to itself.
ann: guide = seq_search([int_search(factory ++ machine, dom_w_deg, indomain_random),
                         int_search(array1d(successor), dom_w_deg, indomain_random),
                         int_search([part[j] | j in JOB where term = deviation], dom_w_deg, indomain_split),
                         int_search(start, dom_w_deg, indomain_split)]);

solve minimize cost;
