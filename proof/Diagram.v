(** Alias diagrams, what it means that one holds in a state, and their order and join. *)
From Lens Require Export Language.

Inductive node :=
| Nothing
| Entry (root : var) (path : list field)   (* What the path held on entry. *)
| Region (root : var) (path : list field)  (* All that lay beyond a path of the greatest length. *)
| Recent (s : site)                        (* The last object made there. *)
| Older (s : site).                        (* The others. *)

Definition singleton (n : node) := match n with Region _ _ | Older _ => false | _ => true end.
Definition is_entry (n : node) := match n with Entry _ _ | Region _ _ => true | _ => false end.

Definition place := (node * field)%type.
Definition edge := (place * node)%type.

(** A field that is not [replaced] may also hold what it did on entry, so an empty diagram stands for a whole heap. *)
Record diagram := { slots : list (list node); edges : list edge; replaced : list place }.

Definition slot (d : diagram) (x : var) := nth x (slots d) [Nothing].

Definition node_eq_dec (a b : node) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.
Definition place_eq_dec (a b : place) : {a = b} + {a <> b}.
Proof. decide equality; [apply Nat.eq_dec | apply node_eq_dec]. Defined.
Definition edge_eq_dec (a b : edge) : {a = b} + {a <> b}.
Proof. decide equality; [apply node_eq_dec | apply place_eq_dec]. Defined.

Section Sets.
  Context {A : Type} (eq_dec : forall a b : A, {a = b} + {a <> b}).

  Definition same a b := if eq_dec a b then true else false.
  Definition has (items : list A) a := existsb (same a) items.
  Definition within (some others : list A) := forallb (has others) some.

  Lemma same_eq a b : same a b = true <-> a = b.
  Proof. unfold same. destruct (eq_dec a b); intuition congruence. Qed.

  Lemma has_in items a : has items a = true <-> In a items.
  Proof.
    unfold has. rewrite existsb_exists. setoid_rewrite same_eq. split; [intros (b & H & ->) |]; eauto.
  Qed.

  Lemma within_incl some others : within some others = true <-> incl some others.
  Proof. unfold within. rewrite forallb_forall. now setoid_rewrite has_in. Qed.
End Sets.

Definition tabulate (size : nat) (at_ : var -> list node) := map at_ (seq 0 size).

Lemma nth_tabulate size at_ x : nth x (tabulate size at_) [Nothing] = if x <? size then at_ x else [Nothing].
Proof.
  unfold tabulate. destruct (Nat.ltb_spec x size).
  - rewrite (nth_indep _ _ (at_ 0)) by now rewrite map_length, seq_length. now rewrite map_nth, seq_nth.
  - apply nth_overflow. now rewrite map_length, seq_length.
Qed.

Lemma slot_beyond d x : length (slots d) <= x -> slot d x = [Nothing].
Proof. apply nth_overflow. Qed.

(** The paper's cut-off L, and the fields of the entry state that a run may read and write. *)
Record plan := { depth : nat; reads : place -> bool; writes : place -> bool }.

Definition writable (p : plan) (at_ : place) := negb (is_entry (fst at_)) || writes p at_.
Definition readable (p : plan) (at_ : place) := writable p at_ || reads p at_.

Record entry := { roots : variables; start : memory }.

(** For each site, the serial number of the object that is kept apart. It exists only in the proofs. *)
Definition naming := site -> option nat.

Section Meaning.
  Variables (P : plan) (E : entry).

  Definition denotes (young : naming) (m : memory) (n : node) (v : value) : Prop :=
    match n with
    | Nothing => v = Void
    | Entry r p => length p <= depth P /\ v = follow (start E) (roots E r) p
    | Region r p => length p = depth P /\ exists f q, v = follow (start E) (roots E r) (f :: q ++ p)
    | Recent s => exists i, v = Object s i /\ count (start E) s <= i /\ young s = Some i
    | Older s => exists i, v = Object s i /\ count (start E) s <= i < count m s /\ young s <> Some i
    end.

  Definition among young m (nodes : list node) (v : value) := exists n, In n nodes /\ denotes young m n v.

  Definition has_edge young m (some : list edge) (o : value) (f : field) :=
    o <> Void /\ exists n t, In (n, f, t) some /\ writable P (n, f) = true /\
                             denotes young m n o /\ denotes young m t (heap m o f).

  Record describes (young : naming) (e : variables) (m : memory) (d : diagram) : Prop := {
    young_exist : forall s i, young s = Some i -> i < count m s;
    counts_grow : forall s, count (start E) s <= count m s;
    slots_hold : forall x, among young m (slot d x) (e x);
    fields_hold : forall o f, heap m o f = heap (start E) o f \/ has_edge young m (edges d) o f;
    replaced_hold : forall n f, In (n, f) (replaced d) ->
      singleton n = true /\ writable P (n, f) = true /\
      forall o, o <> Void -> denotes young m n o -> exists t, In (n, f, t) (edges d) /\ denotes young m t (heap m o f) }.

  Definition holds e m d := exists young, describes young e m d.
  (** A set of diagrams is a disjunction, so aliasing is not transitive across branches. *)
  Definition some_holds e m (ds : list diagram) := exists d, In d ds /\ holds e m d.

  (** The non-aliasing assumptions: a field that is written is reached through one node only. *)
  Definition apart := forall young m a b f o,
    is_entry a = true -> is_entry b = true -> writable P (a, f) = true -> readable P (b, f) = true ->
    o <> Void -> denotes young m a o -> denotes young m b o -> a = b.

  Record fits : Prop := {
    start_sane : sane (start E);
    roots_valid : forall x, valid (start E) (roots E x);
    entry_apart : apart }.

  Lemma entry_valid young m n v :
    sane (start E) -> (forall x, valid (start E) (roots E x)) ->
    is_entry n = true -> denotes young m n v -> valid (start E) v.
  Proof.
    intros [Hheap _] Hroots. destruct n as [| r [|] | | |]; try discriminate; simpl.
    - now intros _ [_ ->].
    - now intros _ [_ ->].
    - now intros _ (_ & f & q & ->).
  Qed.

  Lemma one_node young m a b f o : fits ->
    writable P (a, f) = true -> readable P (b, f) = true ->
    o <> Void -> denotes young m a o -> denotes young m b o -> a = b.
  Proof.
    intros [Hsane Hroots Hapart] Hw Hr Ho Ha Hb.
    pose proof (fun H => entry_valid young m a o Hsane Hroots H Ha) as Va.
    pose proof (fun H => entry_valid young m b o Hsane Hroots H Hb) as Vb.
    specialize (fun A B => Hapart young m a b f o A B Hw Hr Ho Ha Hb). clear Hw Hr Hsane Hroots.
    destruct a, b; auto; simpl in *; try congruence;
      repeat match goal with
             | H : true = true -> _ |- _ => specialize (H eq_refl)
             | H : exists _ : nat, _ /\ _ |- _ => destruct H as (? & ? & ? & ?)
             end;
      try congruence; match goal with H : o = Object _ _ |- _ => rewrite H in *; simpl in *; lia end.
  Qed.

  Lemma one_value young m n v w : singleton n = true -> denotes young m n v -> denotes young m n w -> v = w.
  Proof. destruct n; simpl; try discriminate; firstorder congruence. Qed.

  Lemma denotes_later young m m' n v :
    (forall s, count m s <= count m' s) -> denotes young m n v -> denotes young m' n v.
  Proof.
    intros Hmore. destruct n as [| | | | s]; auto. intros (i & ? & ? & ?). exists i. specialize (Hmore s).
    repeat split; auto; lia.
  Qed.

  Lemma describes_sane young e m d : fits -> describes young e m d -> sane m /\ forall x, valid m (e x).
  Proof.
    intros [Hsane Hroots _] [Hyoung Hgrow Hslots Hfields _].
    assert (Hold : forall v, valid (start E) v -> valid m v).
    { intros [| s i]; simpl; auto. specialize (Hgrow s). lia. }
    assert (Hnode : forall n v, denotes young m n v -> valid m v).
    { intros n v H. destruct (is_entry n) eqn:Hn; [eauto using entry_valid |].
      destruct n; try discriminate; [now rewrite H | |]; destruct H as (i & -> & ? & ?); simpl; auto; lia. }
    destruct Hsane as [Hheap Hvoid]. repeat split.
    - intros o f. destruct (Hfields o f) as [-> | (_ & n & t & _ & _ & _ & H)]; eauto.
    - intros o f Ho. destruct (Hfields o f) as [-> | (? & n & t & _ & _ & H & _)].
      + apply Hvoid. intuition.
      + apply Hnode in H. tauto.
    - intros x. destruct (Hslots x) as (n & _ & H). eauto.
  Qed.

  Definition with_slots (d : diagram) (new : list (list node)) :=
    {| slots := new; edges := edges d; replaced := replaced d |}.

  Lemma describes_slots young e e' m d new :
    describes young e m d -> (forall x, among young m (nth x new [Nothing]) (e' x)) ->
    describes young e' m (with_slots d new).
  Proof. intros [] ?. now split. Qed.

  Lemma holds_alike e e' m d : (forall x, e x = e' x) -> holds e m d -> holds e' m d.
  Proof. intros H [young []]. exists young. split; auto. intros x. now rewrite <- H. Qed.

  (** [b] allows all that [a] does. *)
  Definition below (a b : diagram) :=
    (forall x, incl (slot a x) (slot b x)) /\ incl (edges a) (edges b) /\ incl (replaced b) (replaced a).

  Lemma holds_below e m a b : below a b -> holds e m a -> holds e m b.
  Proof.
    intros (Hs & He & Hr) [young [? ? Hslots Hfields Hreplaced]]. exists young. split; auto.
    - intros x. destruct (Hslots x) as (n & ? & ?). exists n. split; [now apply Hs | easy].
    - intros o f. destruct (Hfields o f) as [? | (? & n & t & ? & ?)]; auto. right. split; auto. exists n, t. auto.
    - intros n f Hin. destruct (Hreplaced n f (Hr _ Hin)) as (? & ? & Hvalue). repeat split; auto.
      intros o Ho Hn. destruct (Hvalue o Ho Hn) as (t & ? & ?). eauto.
  Qed.
End Meaning.

Definition width (a b : diagram) := max (length (slots a)) (length (slots b)).

Definition is_below (a b : diagram) :=
  forallb (fun x => within node_eq_dec (slot a x) (slot b x)) (seq 0 (width a b)) &&
  within edge_eq_dec (edges a) (edges b) && within place_eq_dec (replaced b) (replaced a).

Lemma is_below_sound a b : is_below a b = true -> below a b.
Proof.
  unfold is_below, below, width. rewrite !andb_true_iff, !within_incl, forallb_forall. intros [[H ?] ?].
  repeat split; auto. intros x. destruct (Nat.lt_ge_cases x (max (length (slots a)) (length (slots b)))).
  - eapply within_incl, H, in_seq. lia.
  - rewrite !slot_beyond by lia. apply incl_refl.
Qed.

Definition join (a b : diagram) :=
  {| slots := tabulate (width a b) (fun x => nodup node_eq_dec (slot a x ++ slot b x));
     edges := nodup edge_eq_dec (edges a ++ edges b);
     replaced := filter (has place_eq_dec (replaced b)) (replaced a) |}.

Lemma join_above a b : below a (join a b) /\ below b (join a b).
Proof.
  assert (Hslot : forall x n, In n (slot a x) \/ In n (slot b x) -> In n (slot (join a b) x)).
  { intros x n. unfold slot at 3. simpl. rewrite nth_tabulate. unfold width.
    destruct (Nat.ltb_spec x (max (length (slots a)) (length (slots b)))).
    - now rewrite nodup_In, in_app_iff.
    - rewrite !slot_beyond by lia. tauto. }
  unfold below, incl. simpl.
  setoid_rewrite nodup_In. setoid_rewrite in_app_iff. setoid_rewrite filter_In. setoid_rewrite has_in.
  intuition.
Qed.

Theorem join_sound P E e m d ds : some_holds P E e m (d :: ds) -> holds P E e m (fold_right join d ds).
Proof.
  intros (a & Hin & H). induction ds as [| b ds IH]; simpl in *.
  - now destruct Hin as [-> | []].
  - destruct (join_above b (fold_right join d ds)). destruct Hin as [? | [-> | ?]]; eauto using holds_below.
Qed.
