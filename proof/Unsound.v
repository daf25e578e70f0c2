(** Two rules that look right and are not. *)
From Lens Require Import Examples.

(** * A summary that is applied where its assumptions fail

    [x := pass_on (Current, a)] gives [a], since the callee reads the field that it has just written. *)
Theorem summaries_need_their_assumptions :
  let P := distinct 2 in
  let d := entry_diagram 2 in
  let e := roots two_apart in
  let operands := [0; 0; 1] in
  exists s v m',
    summaries pass_on = Some s /\ holds P two_apart e two_cells d /\
    calls cells 1 pass_on (map e operands) two_cells v m' /\
    is_expressible P d operands s = true /\ meets_assumptions P d operands s = false /\
    ~ holds P two_apart (set e 2 v) m' (applied P d operands s 2).
Proof.
  eexists _, second, _. split; [reflexivity |]. split; [apply (entry_diagram_holds _ [first; second]) |]. split.
  - split; [easy |]. eexists. split; [eapply runs_seq; now constructor | reflexivity].
  - repeat split. intros [young H]. destruct (slots_hold _ _ _ _ _ _ H 2) as (n & Hin & Hn).
    vm_compute in Hin. destruct Hin as [<- | [<- | []]]; [easy | now destruct Hn].
Qed.

(** * The rule for [t := s] without the paper's "old t"

    It drops the pairs that start with [t], pairs [t] with what is left of the aliases of [s], and makes the relation
    dot complete. Paths count from [Current]. *)
Definition relation := list field -> list field -> Prop.

Definition aliased (m : memory) (current : value) : relation :=
  fun p q => p <> q /\ follow m current p <> Void /\ follow m current p = follow m current q.

Definition starts_with (t : field) (p : list field) := hd_error (rev p) = Some t.

Inductive after_assignment (r : relation) (t : field) (s : list field) : relation :=
| kept p q : r p q -> ~ starts_with t p -> ~ starts_with t q -> after_assignment r t s p q
| added q : q = s \/ r s q -> ~ starts_with t q -> after_assignment r t s [t] q
| mirrored p q : after_assignment r t s p q -> after_assignment r t s q p
| extended p q f : after_assignment r t s p q -> after_assignment r t s (f :: p) (f :: q)
| substituted p q f v :
    after_assignment r t s p q -> after_assignment r t s (f :: p) v -> after_assignment r t s (f :: q) v.

(** With the fields [t], [a], [b] and [v] as 0 to 3, the one alias is [t.a.b = v]. *)
Definition chain := {|
  heap := fun o f =>
    match o, f with
    | Object 0 0, 0 => Object 0 1
    | Object 0 1, 1 => Object 0 2
    | Object 0 2, 2 | Object 0 0, 3 => Object 0 3
    | _, _ => Void
    end;
  count := fun _ => 4 |}.

Lemma chain_paths p : follow chain first p <> Void -> In p [[]; [0]; [1; 0]; [2; 1; 0]; [3]].
Proof.
  induction p as [| f p IH]; [now left |]. intros H.
  assert (Hp : follow chain first p <> Void) by (intros Hvoid; simpl in H; now rewrite Hvoid in H).
  destruct (IH Hp) as [<- | [<- | [<- | [<- | [<- | []]]]]]; destruct f as [| [| [| [|]]]]; simpl in *; tauto.
Qed.

Lemma chain_aliases p q : aliased chain first p q -> p = [2; 1; 0] \/ q = [2; 1; 0] /\ p = [3].
Proof.
  intros (Hpq & Hp & Hsame). pose proof Hp as Hq. rewrite Hsame in Hq. apply chain_paths in Hp, Hq.
  simpl in Hp, Hq. intuition (subst; easy || auto).
Qed.

(** After [t := t.a], [t.b] is [v]. The rule misses that, even from the exact relation. *)
Theorem assignment_needs_the_old_target :
  aliased (write chain first 0 (follow chain first [1; 0])) first [2; 0] [3] /\
  forall p q, ~ after_assignment (aliased chain first) 0 [1; 0] p q.
Proof.
  split; [easy |]. intros p q H. induction H as [p q H Hp Hq | q H Hq | | |]; auto.
  - destruct (chain_aliases _ _ H) as [-> | [-> _]]; [now apply Hp | now apply Hq].
  - destruct H as [-> | H]; [now apply Hq | now destruct (chain_aliases _ _ H) as [| []]].
Qed.
