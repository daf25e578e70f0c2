(** What users are told: aliases, changes, and whether a frame is right. *)
From Lens Require Export Calculus.

(** For an entry state in which nothing is aliased. Then any field may be touched. *)
Definition distinct (cut_off : nat) := {| depth := cut_off; reads := fun _ => true; writes := fun _ => true |}.

Definition is_tree (E : entry) := forall r p r' p',
  follow (start E) (roots E r) p <> Void ->
  follow (start E) (roots E r) p = follow (start E) (roots E r') p' -> r = r' /\ p = p'.

Theorem tree_fits P E : sane (start E) -> (forall x, valid (start E) (roots E x)) -> is_tree E -> fits P E.
Proof.
  intros ? ? Htree. split; auto. intros young m a b f o Ha Hb _ _ Ho.
  assert (Htails : forall q q' p p' : list field, q ++ p = q' ++ p' -> length p = length p' -> p = p').
  { intros q q' p p' (l & [[_ ->] | [_ ->]])%app_eq_app; rewrite app_length; destruct l; simpl; auto; lia. }
  destruct a as [| r p | r p | |], b as [| r' p' | r' p' | |]; try discriminate; cbn [denotes].
  - intros [_ ->] [_ [-> ->]%Htree]; auto.
  - intros [Hp ->] (? & g & q & [_ ->]%Htree); auto. simpl in Hp. rewrite app_length in Hp. lia.
  - intros (? & g & q & ->) [Hp [_ <-]%Htree]; auto. simpl in Hp. rewrite app_length in Hp. lia.
  - intros (? & g & q & ->) (? & g' & q' & [-> [= _ Hpath]]%Htree); auto. f_equal. eapply Htails; eauto. lia.
Qed.

Definition path := (var * list field)%type.

(** The path does not lead through void. *)
Fixpoint is_defined (m : memory) (v : value) (fields : list field) : Prop :=
  match fields with [] => True | _ :: rest => is_defined m v rest /\ follow m v rest <> Void end.

Definition has_value (e : variables) (m : memory) '((x, fields) : path) (v : value) :=
  is_defined m (e x) fields /\ follow m (e x) fields = v.

Section Questions.
  Variable cut_off : nat.
  Let P := distinct cut_off.

  Definition nodes_of (d : diagram) '((x, fields) : path) := fold_right (fun f holders => load P d holders f) (slot d x) fields.

  Definition may_alias (ds : list diagram) (a b : path) :=
    existsb (fun d => existsb (has node_eq_dec (nodes_of d b)) (objects (nodes_of d a))) ds.

  Definition must_alias (ds : list diagram) (a b : path) :=
    forallb (fun d => match only (nodes_of d a) with
                      | Some n => within node_eq_dec (nodes_of d b) [n]
                      | None => false
                      end) ds.

  (** The change calculus needs no pass of its own. *)
  Definition changes (ds : list diagram) : list place :=
    nodup place_eq_dec (filter (fun at_ => is_entry (fst at_)) (map fst (flat_map edges ds))).

  (** The paper's C3. *)
  Definition passes (ds : list diagram) (frame : list place) := within place_eq_dec (changes ds) frame.

  Definition may_change (ds : list diagram) '((x, fields) : path) (f : field) :=
    has place_eq_dec (changes ds) (fold_right (fun g n => on_entry P n g) (Entry x []) fields, f).

  (** From a distinct entry, with calls inlined [levels] deep. *)
  Definition analyse (prog : program) (levels : nat) (r : routine) (operands : nat) : outcome :=
    run P (inline P prog levels) 0 (body prog r) (entry_diagram operands).

  Theorem analyse_sound prog levels r operands m nesting e' m' ds :
    fits P (entering operands m) -> analyse prog levels r (length operands) = Some ds ->
    runs (calls prog nesting) (body prog r) (passing operands) m e' m' ->
    some_holds P (entering operands m) e' m' ds.
  Proof. intros Hfits Hds Hrun. eapply routine_sound; eauto using inline_sound. Qed.

  Lemma all_writable at_ : writable P at_ = true.
  Proof. apply orb_true_r. Qed.

  Variable E : entry.
  Hypothesis Hfits : fits P E.

  Lemma nodes_of_sound young e m d a v :
    describes P E young e m d -> has_value e m a v -> among P E young m (nodes_of d a) v.
  Proof.
    destruct a as [x fields]. intros H [Hdefined <-]. induction fields as [| f rest IH]; [apply H |].
    destruct Hdefined. eapply load_sound; eauto. apply forallb_forall. auto using writable_readable, all_writable.
  Qed.

  Theorem aliases_are_reported e m ds a b o :
    some_holds P E e m ds -> has_value e m a o -> has_value e m b o -> o <> Void -> may_alias ds a b = true.
  Proof.
    intros (d & ? & young & H) (n & ? & ?)%(nodes_of_sound _ _ _ _ _ _ H) (n' & ? & ?)%(nodes_of_sound _ _ _ _ _ _ H) ?.
    assert (n = n') as <- by (eapply (one_node _ _ _ _ _ _ 0); eauto using writable_readable, all_writable).
    apply existsb_exists. exists d. split; auto. apply existsb_exists. exists n. rewrite has_in. eauto using in_objects.
  Qed.

  Theorem must_aliases_are_equal e m ds a b v w :
    some_holds P E e m ds -> must_alias ds a b = true -> has_value e m a v -> has_value e m b w -> v = w.
  Proof.
    intros (d & Hin & young & H) Hmust (n & Hn & ?)%(nodes_of_sound _ _ _ _ _ _ H)
           (n' & Hn' & ?)%(nodes_of_sound _ _ _ _ _ _ H).
    unfold must_alias in Hmust. rewrite forallb_forall in Hmust. apply Hmust in Hin.
    destruct (only _) eqn:Honly; [| easy]. apply only_spec in Honly as [Honly ?]. rewrite Honly in Hn.
    apply within_incl in Hin. apply Hin in Hn'. destruct Hn as [<- | []], Hn' as [<- | []]. eauto using one_value.
  Qed.

  (** The field [f] of the object [o], which existed on entry, is among the places. *)
  Definition lists (places : list place) (o : value) (f : field) :=
    exists n, In (n, f) places /\ denotes P E (fun _ => None) (start E) n o.

  (** The paper's C2. *)
  Theorem changes_are_covered e m ds o f :
    some_holds P E e m ds -> valid (start E) o -> heap m o f <> heap (start E) o f -> lists (changes ds) o f.
  Proof.
    intros (d & ? & young & H) Hold Hdiffers.
    destruct (fields_hold _ _ _ _ _ _ H o f) as [? | (? & n & t & ? & _ & Hn & _)]; [easy |].
    assert (Hentry : is_entry n = true).
    { destruct n; try easy; destruct Hn as (i & -> & ? & _); simpl in Hold; lia. }
    exists n. split; [| now destruct n]. apply nodup_In, filter_In. split; auto.
    apply (in_map fst _ (n, f, t)), in_flat_map. eauto.
  Qed.

  (** C3 gives C1. *)
  Theorem frames_that_pass_are_right e m ds frame o f :
    some_holds P E e m ds -> passes ds frame = true ->
    valid (start E) o -> heap m o f <> heap (start E) o f -> lists frame o f.
  Proof.
    intros H Hframe%within_incl Hold Hdiffers.
    destruct (changes_are_covered _ _ _ _ _ H Hold Hdiffers) as (n & ?%Hframe & ?). now exists n.
  Qed.

  Theorem changed_paths_are_reported e m ds x fields f :
    let o := follow (start E) (roots E x) fields in
    some_holds P E e m ds -> o <> Void -> heap m o f <> heap (start E) o f -> may_change ds (x, fields) f = true.
  Proof.
    intros o H Ho Hdiffers. destruct (changes_are_covered _ _ _ o f H) as (n & Hin & Hn); auto.
    { destruct fields; apply Hfits. }
    apply has_in. replace (fold_right _ _ fields) with n; auto.
    eapply (one_node _ _ _ _ _ _ 0); eauto using writable_readable, all_writable.
    subst o. clear - Hfits. induction fields; [split; simpl; auto with arith | now apply on_entry_sound].
  Qed.
End Questions.
