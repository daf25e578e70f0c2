(** The hypotheses of the theorems can be met, and the rules do rule aliases and changes out. *)
From Lens Require Export Answers Summary.

Definition item : field := 0.
Definition right : field := 1.
Definition put : routine := 0.
Definition choose : routine := 1.
Definition reverse : routine := 2.
Definition pass_on : routine := 3.
Definition repeat_put : routine := 4.

Definition cells : program := {|
  body := fun r =>
    match r with
    | 0 => (* put (a): item := a *)
        Store 0 item 1
    | 1 => (* choose (a, b): if ... then x := a else x := b end; create y; y.put (x) *)
        Branch (Copy 3 1) (Copy 3 2) ;; Create 4 0 ;; Call 9 put [4; 3]
    | 2 => (* reverse (a): from x := a until x = Void loop y := x.right; x.right := z; z := x; x := y end *)
        Copy 2 1 ;; Loop (Cut 2 8 ;; Load 3 2 right ;; Store 2 right 4 ;; Copy 4 2 ;; Copy 2 3) ;; Bind 2 8
    | 3 => (* pass_on (a, b): item := b; Result := a.item *)
        Store 0 item 2 ;; Load 9 1 item
    | _ => (* repeat_put (a): item := a; if ... then repeat_put (a) end *)
        Store 0 item 1 ;; Branch (Call 2 repeat_put [0; 1]) Skip
    end;
  result := fun _ => 9 |}.

Definition ends_of (r : routine) (operands : nat) :=
  match analyse 2 cells 3 r operands with Some ds => ds | None => [] end.

Example aliasing_is_not_transitive :
  let may := may_alias 2 (ends_of choose 3) in
  may (3, []) (1, []) = true /\ may (3, []) (2, []) = true /\ may (1, []) (2, []) = false.
Proof. now vm_compute. Qed.

Example a_call_on_a_new_object_makes_an_alias_and_changes_nothing :
  must_alias 2 (ends_of choose 3) (4, [item]) (3, []) = true /\ may_alias 2 (ends_of choose 3) (4, []) (3, []) = false /\
  changes (ends_of choose 3) = [].
Proof. now vm_compute. Qed.

Example reversal_changes_the_links_alone :
  let ends := ends_of reverse 2 in
  may_change 2 ends (1, [right; right; right]) right = true /\
  may_change 2 ends (1, []) item = false /\ may_change 2 ends (0, []) right = false /\
  passes ends [(Entry 1 [], right)] = false.
Proof. now vm_compute. Qed.

(** Two objects with void fields. *)
Definition two_cells := {| heap := fun _ _ => Void; count := fun _ => 2 |}.
Definition first := Object 0 0.
Definition second := Object 0 1.
Definition two_apart := entering [first; second] two_cells.

Example two_apart_fits P : fits P two_apart.
Proof.
  apply tree_fits.
  - now split.
  - intros [| [| [|]]]; simpl; auto.
  - intros [| [| [|]]] [|] [| [| [|]]] [|]; now compute.
Qed.

Example put_runs :
  runs (calls cells 0) (body cells put) (roots two_apart) two_cells (roots two_apart) (write two_cells first item second).
Proof. now apply (runs_store _ (roots two_apart) _ 0 item 1). Qed.

(** By the theorems, and not by computing the answer. *)
Example put_is_seen_to_make_an_alias : may_alias 2 (ends_of put 2) (0, [item]) (1, []) = true.
Proof.
  apply (aliases_are_reported 2 two_apart (two_apart_fits _) (roots two_apart) (write two_cells first item second))
    with (o := second); try easy.
  apply (analyse_sound 2 cells 3 put [first; second] two_cells 0); auto using put_runs, two_apart_fits.
Qed.

Definition summaries : table := fun r =>
  match r with
  | 3 => Some {| arity := 3; cut_off := 2; read := [(Entry 1 [], item)]; written := [(Entry 0 [], item)];
                 ending := {| slots := [[Entry 1 [item]]]; edges := [(Entry 0 [], item, Entry 2 [])]; replaced := [] |} |}
  | 4 => Some {| arity := 2; cut_off := 2; read := []; written := [(Entry 0 [], item)];
                 ending := {| slots := []; edges := [(Entry 0 [], item, Entry 1 [])]; replaced := [] |} |}
  | _ => None
  end.

Example the_summaries_are_right_also_that_of_the_recursion nesting : summarises (calls cells nesting) summaries.
Proof. apply recursion_sound. intros [| [| [| [| [|]]]]] s [= <-]; now vm_compute. Qed.

Example a_call_with_distinct_actuals_meets_the_assumptions :
  option_map (map (fun d => slot d 3)) (by_summary (distinct 2) summaries 3 pass_on [0; 1; 2] (entry_diagram 3)) =
  Some [[Nothing; Entry 1 [item]]].
Proof. now vm_compute. Qed.
