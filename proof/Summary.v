(** Summaries: the diagram in which a routine ends, in terms of its own entry state, applied at a call. *)
From Lens Require Export Calculus.

(** Slot 0 of [ending] is the result. The routine touches only the listed fields of its entry state, and takes a field
    that it writes to be none of the others: those are its non-aliasing assumptions. *)
Record summary := { arity : nat; cut_off : nat; read : list place; written : list place; ending : diagram }.

Definition plan_of (s : summary) :=
  {| depth := cut_off s; reads := has place_eq_dec (read s); writes := has place_eq_dec (written s) |}.

Section Application.
  Variables (P : plan) (d : diagram) (operands : list var).

  Fixpoint reach (root : var) (path : list field) : list node :=
    match path with
    | [] => nth root (map (slot d) operands) [Nothing]
    | f :: rest => Nothing :: load P d (reach root rest) f
    end.

  Fixpoint can_reach (root : var) (path : list field) : bool :=
    match path with [] => true | f :: rest => can_reach root rest && all_may (readable P) (reach root rest) f end.

  (** A node of the callee in the caller's terms: the paper's negative variable. *)
  Definition image (n : node) : list node :=
    match n with
    | Nothing => [Nothing]
    | Entry root path => reach root path
    | Region _ _ => []
    | Recent s | Older s => [Older s]
    end.

  Definition has_image (n : node) :=
    match n with Entry root path => can_reach root path | Region _ _ => false | _ => true end.

  Definition applied (s : summary) (x : var) :=
    assign (weak_update d (flat_map (fun '(n, f, t) => edges_between (image n) f (image t)) (edges (ending s))))
           x (flat_map image (slot (ending s) 0)).

  Definition is_expressible (s : summary) :=
    forallb has_image (slot (ending s) 0) &&
    forallb (fun '(n, f, t) => has_image n && has_image t && all_may (writable P) (image n) f) (edges (ending s)).

  Definition stay_apart '((a, f) : place) '((b, g) : place) :=
    negb (f =? g) || same node_eq_dec a b ||
    has_image a && has_image b && all_may (writable P) (image a) f && all_may (readable P) (image b) f &&
    forallb (fun n => negb (has node_eq_dec (image b) n)) (objects (image a)).

  Definition meets_assumptions (s : summary) :=
    forallb (fun a => forallb (stay_apart a) (written s ++ read s)) (written s).

  Section Soundness.
    Variables (E : entry) (young : naming) (e : variables) (m : memory) (s : summary).
    Hypotheses (Hfits : fits P E) (Hd : describes P E young e m d).
    Let Callee := entering (map e operands) m.

    Lemma reach_sound root path :
      can_reach root path = true -> among P E young m (reach root path) (follow m (roots Callee root) path).
    Proof.
      induction path as [| f rest IH]; [intros _; now apply operands_hold |].
      cbn [can_reach follow]. intros [? ?]%andb_true_iff.
      destruct (value_eq_dec (follow m (roots Callee root) rest) Void) as [-> | Ho].
      - exists Nothing. split; [now left |]. apply (describes_sane _ _ _ _ _ _ Hfits Hd). auto.
      - edestruct load_sound as (n & ? & ?); eauto. exists n. split; [now right | easy].
    Qed.

    Lemma assumptions_met : meets_assumptions s = true -> fits (plan_of s) Callee.
    Proof.
      intros Hmeets. destruct (describes_sane _ _ _ _ _ _ Hfits Hd) as [Hsane Hvalid]. split; auto.
      - intros x. simpl. unfold passing.
        now destruct (nth_in_or_default x (map e operands) Void) as [(y & <- & _)%in_map_iff | ->].
      - intros young' m' a b f o Ha Hb. unfold readable, writable. cbn [fst plan_of reads writes]. rewrite Ha, Hb.
        rewrite !orb_false_l, orb_true_iff, !has_in, <- in_app_iff. intros Hw Hr Ho Hao Hbo.
        unfold meets_assumptions in Hmeets. rewrite forallb_forall in Hmeets. apply Hmeets in Hw.
        rewrite forallb_forall in Hw. apply Hw in Hr. unfold stay_apart in Hr.
        rewrite Nat.eqb_refl, orb_false_l, orb_true_iff, same_eq, !andb_true_iff, forallb_forall in Hr.
        destruct Hr as [? | [[[[Hia Hib] ?] ?] Hdisjoint]]; auto.
        destruct a as [| ra pa | | |], b as [| rb pb | | |]; try discriminate.
        apply reach_sound in Hia as (n & ? & Hn), Hib as (n' & Hin & Hn').
        destruct Hao as [_ Hao], Hbo as [_ Hbo]. simpl start in *. rewrite <- Hao in Hn. rewrite <- Hbo in Hn'.
        assert (n = n') as <- by eauto using one_node, all_may_spec.
        apply (has_in node_eq_dec) in Hin. specialize (Hdisjoint n). cbn [image] in Hdisjoint.
        rewrite Hin in Hdisjoint. discriminate Hdisjoint. eauto using in_objects.
    Qed.

    Lemma application_sound x v m' :
      holds (plan_of s) Callee (passing [v]) m' (ending s) -> is_expressible s = true ->
      holds P E (set e x v) m' (applied s x).
    Proof.
      intros [young' [Hyoung Hgrow Hslots Hfields _]] [Hresult Hedges]%andb_true_iff.
      rewrite forallb_forall in Hresult, Hedges. simpl in Hgrow.
      assert (Himage : forall n w, has_image n = true -> denotes (plan_of s) Callee young' m' n w ->
                                   among P E young m' (image n) w).
      { assert (Hnew : forall t i, count m t <= i < count m' t -> among P E young m' [Older t] (Object t i)).
        { intros t i ?. exists (Older t). split; [now left |]. exists i. pose proof (counts_grow _ _ _ _ _ _ Hd t).
          repeat split; try lia. intros ?%Hd. lia. }
        intros [| root path | | t | t] w Hn; try discriminate.
        - exists Nothing. simpl. auto.
        - intros [_ ->]. destruct (reach_sound _ _ Hn) as (n & ? & ?). exists n. eauto using denotes_later.
        - intros (i & -> & ? & ?%Hyoung). now apply Hnew.
        - intros (i & -> & ? & _). now apply Hnew. }
      exists young. apply assign_sound.
      - apply (weak_update_sound _ _ Hfits _ _ m); auto. intros o f.
        destruct (Hfields o f) as [? | (Ho & n & t & Hin & _ & Hn & Ht)]; auto. right. split; auto.
        apply Hedges in Hin as Hedge. rewrite !andb_true_iff in Hedge. destruct Hedge as [[? ?] ?].
        apply Himage in Hn as (a & ? & ?), Ht as (b & ? & ?); auto. exists a, b. repeat split; eauto using all_may_spec.
        apply in_flat_map. exists (n, f, t). eauto using in_edges_between, in_objects.
      - destruct (Hslots 0) as (n & ? & (a & ? & ?)%Himage); auto. exists a. split; auto. apply in_flat_map. eauto.
    Qed.
  End Soundness.
End Application.

Definition table := routine -> option summary.

Definition by_summary (P : plan) (known : table) : call_rule := fun x r operands d =>
  match known r with
  | Some s => provided ((length operands =? arity s) && meets_assumptions P d operands s && is_expressible P d operands s)
                       (applied P d operands s x)
  | None => None
  end.

(** Each summary holds at the end of every call that meets its assumptions. *)
Definition summarises (call : meaning) (known : table) := forall r s operands m v m',
  known r = Some s -> call r operands m v m' -> length operands = arity s -> fits (plan_of s) (entering operands m) ->
  holds (plan_of s) (entering operands m) (passing [v]) m' (ending s).

Theorem summary_sound P E call known :
  fits P E -> summarises call known -> is_sound_call P E call (by_summary P known).
Proof.
  intros Hfits Hknown x r operands d e m v m' Hcall [young H]. unfold by_summary.
  destruct (known r) as [s |] eqn:Hs; [| easy]. apply covers_provided.
  rewrite !andb_true_iff, Nat.eqb_eq. intros [[? ?] ?]. eapply application_sound; eauto.
  eapply Hknown; eauto using assumptions_met. now rewrite map_length.
Qed.

(** A run of the body, with the table for its calls, ends within the summary. *)
Definition is_confirmed (prog : program) (known : table) (r : routine) (s : summary) :=
  match run (plan_of s) (by_summary (plan_of s) known) 0 (body prog r) (entry_diagram (arity s)) with
  | Some ends => forallb (fun d => is_below (with_slots d [slot d (result prog r)]) (ending s)) ends
  | None => false
  end.

(** So the summaries of a recursion may rest on each other. *)
Theorem recursion_sound prog known :
  (forall r s, known r = Some s -> is_confirmed prog known r s = true) ->
  forall nesting, summarises (calls prog nesting) known.
Proof.
  intros Hall. induction nesting as [| nesting IH]; [easy |].
  intros r s operands m v m' Hs (_ & e' & Hrun & ->) Harity Hfits.
  apply Hall in Hs. unfold is_confirmed in Hs. rewrite <- Harity in Hs.
  destruct (run _ _ _ _ _) as [ends |] eqn:Hends in Hs; [| easy]. rewrite forallb_forall in Hs.
  destruct (routine_sound _ _ _ _ _ _ _ _ Hfits (summary_sound _ _ _ _ Hfits IH) Hrun _ Hends)
    as (d & Hbelow%Hs%is_below_sound & young & H).
  apply (holds_below _ _ _ _ _ _ Hbelow). exists young. apply (describes_slots _ _ _ _ _ _ _ _ H).
  intros [| [| x]]; [apply H | |]; exists Nothing; simpl; auto.
Qed.
