(** The calculus on whole instructions, over sets of diagrams. It gives [None] where it gives up: on an access outside
    its plan, or when its rounds are spent. *)
From Lens Require Export Rules.

Definition outcome := option (list diagram).

Definition provided (condition : bool) (d : diagram) : outcome := if condition then Some [d] else None.

Definition both (a b : outcome) : outcome :=
  match a, b with Some these, Some those => Some (these ++ those) | _, _ => None end.

Fixpoint each (rule : diagram -> outcome) (ds : list diagram) : outcome :=
  match ds with
  | [] => Some []
  | d :: rest => match rule d with Some these => both (Some these) (each rule rest) | None => None end
  end.

Definition is_live (d : diagram) := forallb (fun nodes => negb (length nodes =? 0)) (slots d).

(** Drops the diagrams that no state fits, and joins the others if they are many. *)
Definition few (ds : list diagram) :=
  match filter is_live ds with
  | d :: rest => if length rest <? 8 then d :: rest else [fold_right join d rest]
  | [] => []
  end.

Definition after (first : outcome) (rule : diagram -> outcome) : outcome :=
  match first with Some ds => each rule (few ds) | None => None end.

Fixpoint fixpoint (rounds : nat) (turn : diagram -> outcome) (d : diagram) : outcome :=
  match rounds, turn d with
  | S less, Some ends =>
      if forallb (fun one => is_below one d) ends then Some [d] else fixpoint less turn (fold_right join d ends)
  | _, _ => None
  end.

(** A rule for [Call], with the slots of the result and the operands. *)
Definition call_rule := var -> routine -> list var -> diagram -> outcome.

(** The variables of the routine have the slots from [base] up. Those below belong to its callers. *)
Fixpoint run (P : plan) (on_call : call_rule) (base : nat) (p : instruction) (d : diagram) : outcome :=
  let value x := slot d (base + x) in
  match p with
  | Skip => Some [d]
  | Copy x y => Some [assign d (base + x) (value y)]
  | Forget x => Some [assign d (base + x) [Nothing]]
  | Load x y f => provided (all_may (readable P) (value y) f) (assign d (base + x) (load P d (value y) f))
  | Store x f y => provided (all_may (writable P) (value x) f) (store d (value x) f (value y))
  | Create x s => Some [create d (base + x) s]
  | Cut x y => Some [cut d (base + x) (base + y)]
  | Bind x y => Some [bind d (base + x) (base + y)]
  | p ;; q => after (run P on_call base p d) (run P on_call base q)
  | Branch p q => both (run P on_call base p d) (run P on_call base q d)
  | Loop p => fixpoint 100 (run P on_call base p) d
  | Call x r operands => on_call (base + x) r (map (Nat.add base) operands) d
  end.

(** The paper's own rule: the body of the callee, on the caller's diagram. *)
Fixpoint inline (P : plan) (prog : program) (levels : nat) : call_rule := fun x r operands d =>
  match levels with
  | 0 => None
  | S less =>
      let top := length (slots d) in
      after (run P (inline P prog less) top (body prog r) (with_slots d (slots d ++ map (slot d) operands)))
            (fun exit => Some [assign (with_slots exit (tabulate top (slot exit))) x (slot exit (top + result prog r))])
  end.

Definition entry_diagram (operands : nat) :=
  {| slots := tabulate operands (fun x => [Entry x []]); edges := []; replaced := [] |}.

Definition entering (operands : list value) (m : memory) := {| roots := passing operands; start := m |}.

Lemma entry_diagram_holds P operands m :
  holds P (entering operands m) (passing operands) m (entry_diagram (length operands)).
Proof.
  exists (fun _ => None). split; try easy; auto. intros x. unfold slot. simpl. rewrite nth_tabulate.
  destruct (Nat.ltb_spec x (length operands)); eexists; (split; [now left |]).
  - split; simpl; auto with arith.
  - now apply nth_overflow.
Qed.

Definition stacked (base : nat) (callers e : variables) : variables :=
  fun x => if x <? base then callers x else e (x - base).

Lemma stacked_at base callers e x : stacked base callers e (base + x) = e x.
Proof. unfold stacked. destruct (Nat.ltb_spec (base + x) base); [lia | f_equal; lia]. Qed.

Lemma stacked_set base callers e x v y :
  set (stacked base callers e) (base + x) v y = stacked base callers (set e x v) y.
Proof.
  unfold stacked, set.
  destruct (Nat.eqb_spec y (base + x)), (Nat.ltb_spec y base), (Nat.eqb_spec (y - base) x); auto; lia.
Qed.

Section Soundness.
  Variables (P : plan) (E : entry).
  Notation holds := (holds P E).
  Notation some_holds := (some_holds P E).

  (** Unless the calculus gave up. *)
  Definition covers (o : outcome) e m := forall ds, o = Some ds -> some_holds e m ds.

  Lemma covers_one e m d : holds e m d -> covers (Some [d]) e m.
  Proof. intros ? ? [= <-]. exists d. simpl. auto. Qed.

  Lemma covers_provided e m condition d : (condition = true -> holds e m d) -> covers (provided condition d) e m.
  Proof. destruct condition; [intros H; now apply covers_one, H | easy]. Qed.

  Lemma covers_alike o e e' m : (forall x, e x = e' x) -> covers o e m -> covers o e' m.
  Proof. intros ? H ds Hds. destruct (H ds Hds) as (d & ? & ?). exists d. eauto using holds_alike. Qed.

  Theorem branch_sound e m a b : covers a e m \/ covers b e m -> covers (both a b) e m.
  Proof.
    destruct a as [these |], b as [those |]; try easy.
    intros [H | H] ds [= <-]; destruct (H _ eq_refl) as (d & ? & ?); exists d; auto using in_or_app.
  Qed.

  Lemma covers_each rule ds d e m : In d ds -> covers (rule d) e m -> covers (each rule ds) e m.
  Proof.
    intros Hin H. induction ds as [| a ds IH]; [easy |]. cbn [each]. destruct (rule a) eqn:Ha; [| easy].
    apply branch_sound. destruct Hin as [-> | ?]; [rewrite <- Ha |]; auto.
  Qed.

  Lemma few_sound e m ds : some_holds e m ds -> some_holds e m (few ds).
  Proof.
    intros (d & Hin & H). assert (Hlive : some_holds e m (filter is_live ds)).
    { exists d. split; auto. apply filter_In. split; auto. apply forallb_forall.
      intros nodes (x & _ & <-)%(In_nth _ _ [Nothing]). destruct H as [young H].
      destruct (slots_hold _ _ _ _ _ _ H x) as (n & Hn & _). unfold slot in Hn. now destruct (nth x _ _). }
    unfold few. destruct (filter is_live ds) as [| a rest]; auto. destruct (_ <? _); auto.
    eexists. split; [now left | now apply join_sound].
  Qed.

  Theorem sequence_sound first rule e m e' m' :
    covers first e m -> (forall d, holds e m d -> covers (rule d) e' m') -> covers (after first rule) e' m'.
  Proof.
    intros Hfirst Hrule. destruct first as [ds |]; [| easy].
    destruct (few_sound _ _ _ (Hfirst _ eq_refl)) as (d & ? & ?). eapply covers_each; eauto.
  Qed.

  Definition is_sound_for (call : meaning) (base : nat) (p : instruction) (rule : diagram -> outcome) :=
    forall callers e m e' m' d,
      runs call p e m e' m' -> holds (stacked base callers e) m d -> covers (rule d) (stacked base callers e') m'.

  (** Any set of diagrams will do that one more turn does not leave, however it was found. *)
  Definition is_post_fixpoint (turn : diagram -> outcome) (heads : list diagram) :=
    forall d, In d heads ->
      exists ends, turn d = Some ends /\ forall one, In one ends -> exists head, In head heads /\ below one head.

  Theorem loop_sound call base p turn heads callers e m e' m' :
    is_sound_for call base p turn -> is_post_fixpoint turn heads -> runs call (Loop p) e m e' m' ->
    some_holds (stacked base callers e) m heads -> some_holds (stacked base callers e') m' heads.
  Proof.
    intros Hturn Hfixed Hrun. remember (Loop p) as loop eqn:Hloop. induction Hrun; try easy.
    injection Hloop as ->. intros (d & Hin & H). apply IHHrun2; auto.
    destruct (Hfixed d Hin) as (ends & Hends & Hbelow).
    destruct (Hturn _ _ _ _ _ _ Hrun1 H _ Hends) as (one & (head & ? & ?)%Hbelow & ?).
    exists head. eauto using holds_below.
  Qed.

  Lemma fixpoint_sound call base p turn rounds :
    is_sound_for call base p turn -> is_sound_for call base (Loop p) (fixpoint rounds turn).
  Proof.
    intros Hturn callers e m e' m'. induction rounds as [| rounds IH]; [easy |]. intros d Hrun H.
    cbn [fixpoint]. destruct (turn d) as [ends |] eqn:Hends; [| easy]. destruct (forallb _ ends) eqn:Hall.
    - intros ds [= <-]. eapply loop_sound; eauto; [| exists d; simpl; auto].
      intros a [<- | []]. exists ends. split; auto. intros one Hone. rewrite forallb_forall in Hall.
      exists d. simpl. auto using is_below_sound.
    - apply IH, join_sound; auto. exists d. simpl. auto.
  Qed.

  Definition is_sound_call (call : meaning) (on_call : call_rule) :=
    forall x r operands d e m v m',
      call r (map e operands) m v m' -> holds e m d -> covers (on_call x r operands d) (set e x v) m'.

  Hypothesis Hfits : fits P E.

  Theorem run_sound call on_call base p :
    is_sound_call call on_call -> is_sound_for call base p (run P on_call base p).
  Proof.
    intros Hcall. induction p; try (now apply fixpoint_sound); intros callers e m e' m' d Hrun Hd;
      pose proof Hd as [young H];
      pose proof (fun x => slots_hold _ _ _ _ _ _ H (base + x)) as Hslot; setoid_rewrite stacked_at in Hslot;
      inversion Hrun; subst; cbn [run]; try (eapply covers_alike; [apply stacked_set |]).
    - now apply covers_one.
    - apply covers_one. exists young. now apply assign_sound.
    - apply covers_one. exists young. apply assign_sound; auto. exists Nothing. simpl. auto.
    - apply covers_provided. exists young. apply assign_sound; eauto using load_sound.
    - apply covers_provided. exists young. now apply store_sound.
    - apply covers_one. eexists. apply create_sound, H.
    - apply covers_one, (cut_sound _ _ young); now rewrite ?stacked_at.
    - apply covers_one, (bind_sound _ _ young); now rewrite ?stacked_at.
    - eapply sequence_sound; eauto.
    - apply branch_sound. eauto.
    - apply branch_sound. eauto.
    - eapply Hcall; eauto. rewrite map_map. now erewrite map_ext by apply stacked_at.
  Qed.

  Lemma operands_hold young e m d operands x :
    describes P E young e m d -> among P E young m (nth x (map (slot d) operands) [Nothing]) (passing (map e operands) x).
  Proof.
    intros H. revert x. induction operands as [| y rest IH]; intros [| x]; try apply IH; try apply H;
      exists Nothing; simpl; auto.
  Qed.

  Theorem inline_sound prog levels : forall nesting, is_sound_call (calls prog nesting) (inline P prog levels).
  Proof.
    induction levels as [| levels IH]; intros [| nesting] x r operands d e m v m'; try easy.
    intros (_ & e' & Hrun & ->) [young H]. cbn [inline]. set (top := length (slots d)). eapply sequence_sound.
    - apply (run_sound _ _ _ _ (IH nesting) e _ _ _ _ _ Hrun). exists young.
      apply (describes_slots _ _ _ _ _ _ _ _ H). intros y. unfold stacked. destruct (Nat.ltb_spec y top).
      + rewrite app_nth1 by easy. apply H.
      + rewrite app_nth2 by easy. now apply operands_hold.
    - intros exit [young' Hexit]. pose proof (slots_hold _ _ _ _ _ _ Hexit) as Hslot.
      apply covers_one. exists young'. apply assign_sound; [| rewrite <- (stacked_at top e e'); apply Hslot].
      apply (describes_slots _ _ _ _ _ _ _ _ Hexit). intros y. specialize (Hslot y).
      rewrite nth_tabulate. unfold stacked in Hslot. destruct (Nat.ltb_spec y top); auto.
      destruct (slots_hold _ _ _ _ _ _ H y) as (n & Hn & Hy). rewrite slot_beyond in Hn by easy.
      destruct Hn as [<- | []]. exists Nothing. simpl. auto.
  Qed.
End Soundness.

Theorem routine_sound P call on_call p operands m e' m' :
  fits P (entering operands m) -> is_sound_call P (entering operands m) call on_call ->
  runs call p (passing operands) m e' m' ->
  covers P (entering operands m) (run P on_call 0 p (entry_diagram (length operands))) e' m'.
Proof.
  intros Hfits Hcall Hrun.
  assert (Hflat : forall e x, stacked 0 e' e x = e x) by (intros; apply (stacked_at 0)).
  eapply covers_alike, run_sound, holds_alike, entry_diagram_holds; eauto.
Qed.
