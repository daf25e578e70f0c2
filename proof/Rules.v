(** The rules that take one diagram to one diagram. Each keeps it true of the state. *)
From Lens Require Export Diagram.

Definition assign (d : diagram) (x : var) (nodes : list node) :=
  with_slots d (tabulate (max (S x) (length (slots d))) (set (slot d) x nodes)).

Definition objects := remove node_eq_dec Nothing.

Definition on_entry (P : plan) (n : node) (f : field) :=
  match n with
  | Entry r p => if length p <? depth P then Entry r (f :: p) else Region r p
  | Region _ _ => n
  | _ => Nothing
  end.

Definition is_from (at_ : place) (one : edge) := same place_eq_dec (fst one) at_.

Definition field_of (P : plan) (d : diagram) (f : field) (n : node) :=
  map snd (filter (is_from (n, f)) (edges d)) ++
  if has place_eq_dec (replaced d) (n, f) then [] else [on_entry P n f].

Definition load P d (holders : list node) f := nodup node_eq_dec (flat_map (field_of P d f) (objects holders)).

Definition all_may (allowed : place -> bool) (holders : list node) f := forallb (fun n => allowed (n, f)) holders.

Definition edges_between (holders : list node) (f : field) (targets : list node) : list edge :=
  list_prod (map (fun n => (n, f)) (objects holders)) targets.

Definition weak_update (d : diagram) (new : list edge) :=
  {| slots := slots d; edges := nodup edge_eq_dec (new ++ edges d); replaced := replaced d |}.

Definition strong_update (d : diagram) (at_ : place) (targets : list node) :=
  {| slots := slots d;
     edges := map (pair at_) targets ++ filter (fun one => negb (is_from at_ one)) (edges d);
     replaced := at_ :: remove place_eq_dec at_ (replaced d) |}.

(** The one singleton that the nodes come to, if they do. *)
Definition only (nodes : list node) :=
  match nodes with [n] => if singleton n then Some n else None | _ => None end.

Definition store (d : diagram) (holders : list node) (f : field) (targets : list node) :=
  match only (objects holders) with
  | Some n => strong_update d (n, f) targets
  | None => weak_update d (edges_between holders f targets)
  end.

Definition aged (s : site) (n : node) := if node_eq_dec n (Recent s) then Older s else n.

Definition create (d : diagram) (x : var) (s : site) :=
  assign {| slots := map (map (aged s)) (slots d);
            edges := map (fun '(n, f, t) => (aged s n, f, aged s t)) (edges d);
            replaced := filter (fun at_ => negb (same node_eq_dec (fst at_) (Recent s))) (replaced d) |}
         x [Recent s].

Definition cut (d : diagram) (x y : var) :=
  match only (slot d y) with Some n => assign d x (remove node_eq_dec n (slot d x)) | None => d end.

Definition bind (d : diagram) (x y : var) :=
  if length (slot d y) <=? length (slot d x) then assign d x (slot d y) else assign d y (slot d x).

Lemma only_spec nodes n : only nodes = Some n -> nodes = [n] /\ singleton n = true.
Proof. destruct nodes as [| a [|]]; simpl; try discriminate. destruct (singleton a) eqn:?; now intros [= <-]. Qed.

Lemma all_may_spec allowed holders f n : all_may allowed holders f = true -> In n holders -> allowed (n, f) = true.
Proof. unfold all_may. rewrite forallb_forall. auto. Qed.

Lemma writable_readable P at_ : writable P at_ = true -> readable P at_ = true.
Proof. unfold readable. now intros ->. Qed.

Lemma in_edges_between holders f targets n t :
  In n (objects holders) -> In t targets -> In (n, f, t) (edges_between holders f targets).
Proof. intros. apply in_prod; auto. now apply (in_map (fun n => (n, f))). Qed.

Section Soundness.
  Variables (P : plan) (E : entry).
  Notation denotes := (denotes P E).
  Notation among := (among P E).
  Notation describes := (describes P E).

  Lemma in_objects young m n o nodes : In n nodes -> denotes young m n o -> o <> Void -> In n (objects nodes).
  Proof. intros ? Hn ?. apply in_in_remove; auto. now intros ->. Qed.

  Theorem assign_sound young e m d x nodes v :
    describes young e m d -> among young m nodes v -> describes young (set e x v) m (assign d x nodes).
  Proof.
    intros H Hv. apply (describes_slots _ _ _ _ _ _ _ _ H). intros y. pose proof (slots_hold _ _ _ _ _ _ H y) as Hy.
    rewrite nth_tabulate. unfold set.
    destruct (Nat.ltb_spec y (max (S x) (length (slots d)))), (Nat.eqb_spec y x); auto; [lia |].
    now rewrite slot_beyond in Hy by lia.
  Qed.

  Lemma narrow_sound young e m d x nodes :
    describes young e m d -> among young m nodes (e x) -> holds P E e m (assign d x nodes).
  Proof.
    intros. apply (holds_alike _ _ (set e x (e x))); [| exists young; now apply assign_sound].
    intros y. unfold set. now destruct (Nat.eqb_spec y x) as [-> |].
  Qed.

  Theorem cut_sound young e m d x y : describes young e m d -> e x <> e y -> holds P E e m (cut d x y).
  Proof.
    intros H Hxy. unfold cut. destruct (only (slot d y)) as [n |] eqn:Honly; [| now exists young].
    apply only_spec in Honly as [Hy Hn]. apply (narrow_sound _ _ _ _ _ _ H).
    destruct (slots_hold _ _ _ _ _ _ H x) as (a & ? & ?), (slots_hold _ _ _ _ _ _ H y) as (b & Hb & ?).
    rewrite Hy in Hb. destruct Hb as [<- | []]. exists a. split; auto. apply in_in_remove; auto.
    intros ->. eauto using one_value.
  Qed.

  Theorem bind_sound young e m d x y : describes young e m d -> e x = e y -> holds P E e m (bind d x y).
  Proof.
    intros H Hxy. unfold bind. destruct (_ <=? _); apply (narrow_sound _ _ _ _ _ _ H).
    - rewrite Hxy. apply H.
    - rewrite <- Hxy. apply H.
  Qed.

  Theorem create_sound young e m d x s :
    describes young e m d ->
    describes (set young s (Some (count m s))) (set e x (Object s (count m s))) (allocate m s) (create d x s).
  Proof.
    intros [Hyoung Hgrow Hslots Hfields Hreplaced]. set (young' := set young s (Some (count m s))).
    assert (Haged : forall n v, denotes young m n v -> denotes young' (allocate m s) (aged s n) v).
    { intros n v. unfold aged, young', set. destruct (node_eq_dec n (Recent s)) as [-> | Hn].
      - intros (i & -> & ? & Hi). exists i. simpl. unfold set. rewrite Nat.eqb_refl. apply Hyoung in Hi.
        repeat split; auto. intros [=]. lia.
      - destruct n as [| | | t | t]; auto; intros (i & -> & ? & ?); exists i; simpl; unfold set;
          destruct (Nat.eqb_spec t s) as [-> |]; try easy. repeat split; try lia. intros [=]. lia. }
    assert (Hedge : forall n f t, In (n, f, t) (edges d) ->
                      In (aged s n, f, aged s t) (map (fun '(n, f, t) => (aged s n, f, aged s t)) (edges d))).
    { intros n f t. apply (in_map (fun '(n, f, t) => (aged s n, f, aged s t)) _ (n, f, t)). }
    apply assign_sound.
    2: { exists (Recent s). split; [now left |]. exists (count m s). unfold young', set. now rewrite Nat.eqb_refl. }
    split; cbn [slots edges replaced heap count allocate].
    - intros t i. unfold young', set. destruct (Nat.eqb_spec t s); [intros [= <-] |]; auto.
    - intros t. specialize (Hgrow t). unfold set. destruct (Nat.eqb_spec t s) as [-> |]; lia.
    - intros y. destruct (Hslots y) as (n & ? & ?). exists (aged s n). split; auto.
      unfold slot. cbn [slots]. change [Nothing] with (map (aged s) [Nothing]). rewrite map_nth. now apply in_map.
    - intros o f. destruct (Hfields o f) as [? | (? & n & t & ? & ? & ? & ?)]; auto. right. split; auto.
      exists (aged s n), (aged s t). repeat split; auto. unfold aged. now destruct (node_eq_dec n (Recent s)).
    - intros n f [Hin Hn]%filter_In. unfold same in Hn. cbn [fst] in Hn.
      assert (Hsame : aged s n = n) by (unfold aged; now destruct (node_eq_dec n (Recent s))).
      destruct (Hreplaced n f Hin) as (Hsingle & ? & Hvalue). repeat split; auto. intros o Ho Hden.
      destruct (Hvalue o Ho) as (t & ? & ?).
      + destruct (node_eq_dec n (Recent s)); [easy |]. destruct n as [| | | t |]; try easy.
        simpl in *. unfold young', set in Hden. now destruct (Nat.eqb_spec t s) as [-> |].
      + exists (aged s t). rewrite <- Hsame at 1. auto.
  Qed.

  Hypothesis Hfits : fits P E.

  Lemma on_entry_sound young m n o f :
    denotes young m n o -> denotes young m (on_entry P n f) (heap (start E) o f).
  Proof.
    destruct (start_sane _ _ Hfits) as [_ Hvoid]. destruct n as [| r p | r p | s | s]; simpl; auto.
    - intros [? ->]. destruct (Nat.ltb_spec (length p) (depth P)); split; auto; [lia | now exists f, []].
    - intros (? & g & q & ->). split; auto. now exists f, (g :: q).
    - intros (i & -> & ? & _). apply Hvoid. simpl. lia.
    - intros (i & -> & ? & _). apply Hvoid. simpl. lia.
  Qed.

  Theorem load_sound young e m d holders f o :
    describes young e m d -> all_may (readable P) holders f = true -> among young m holders o -> o <> Void ->
    among young m (load P d holders f) (heap m o f).
  Proof.
    intros H Hmay (n & Hin & Hn) Ho.
    enough (among young m (field_of P d f n) (heap m o f)) as (t & ? & ?).
    { exists t. split; auto. apply nodup_In, in_flat_map. eauto using in_objects. }
    assert (Hedge : forall t, In (n, f, t) (edges d) -> In t (field_of P d f n)).
    { intros t ?. apply in_or_app. left. apply (in_map snd _ (n, f, t)), filter_In. split; auto. now apply same_eq. }
    destruct (has place_eq_dec (replaced d) (n, f)) eqn:Hhas.
    - apply has_in, H in Hhas as (_ & _ & Hvalue). destruct (Hvalue o Ho Hn) as (t & ? & ?). exists t. auto.
    - destruct (fields_hold _ _ _ _ _ _ H o f) as [-> | (_ & a & t & ? & ? & ? & ?)].
      + exists (on_entry P n f). split; [| now apply on_entry_sound].
        unfold field_of. rewrite Hhas. apply in_or_app. simpl. auto.
      + assert (a = n) as -> by eauto using one_node, all_may_spec. exists t. auto.
  Qed.

  (** For any step that may make objects, and changes only fields that the new edges stand for. *)
  Theorem weak_update_sound young e m m' d new :
    describes young e m d -> (forall s, count m s <= count m' s) ->
    (forall o f, heap m' o f = heap m o f \/ has_edge P E young m' new o f) ->
    describes young e m' (weak_update d new).
  Proof.
    intros [Hyoung Hgrow Hslots Hfields Hreplaced] Hmore Hstep.
    pose proof (fun n v => denotes_later P E young m m' n v Hmore) as Hlater.
    assert (Hin : forall one, In one new \/ In one (edges d) -> In one (edges (weak_update d new))).
    { intros. now apply nodup_In, in_or_app. }
    split.
    - intros s i ?%Hyoung. specialize (Hmore s). lia.
    - eauto using Nat.le_trans.
    - intros x. destruct (Hslots x) as (n & ? & ?). exists n. auto.
    - intros o f. destruct (Hstep o f) as [Hsame | (? & n & t & ? & ?)].
      + destruct (Hfields o f) as [? | (? & n & t & ? & ? & ? & ?)]; [left; congruence |].
        right. split; auto. exists n, t. rewrite Hsame. auto 6.
      + right. split; auto. exists n, t. auto.
    - intros n f Hn. destruct (Hreplaced n f Hn) as (Hsingle & ? & Hvalue). repeat split; auto. intros o Ho Hden.
      destruct (Hstep o f) as [-> | (_ & a & t & ? & ? & ? & ?)].
      + destruct (Hvalue o Ho) as (t & ? & ?); [now destruct n | eauto 6].
      + assert (n = a) as -> by eauto using one_node, writable_readable. eauto.
  Qed.

  Lemma heap_write m o f v o' f' :
    (o' = o /\ f' = f /\ heap (write m o f v) o' f' = v) \/
    ((o', f') <> (o, f) /\ heap (write m o f v) o' f' = heap m o' f').
  Proof.
    simpl. unfold set. destruct (value_eq_dec o' o); [destruct (Nat.eqb_spec f' f) |]; auto; right; split; congruence.
  Qed.

  Theorem strong_update_sound young e m d n f targets o v :
    describes young e m d -> singleton n = true -> writable P (n, f) = true ->
    denotes young m n o -> o <> Void -> among young m targets v ->
    describes young e (write m o f v) (strong_update d (n, f) targets).
  Proof.
    intros [? ? ? Hfields Hreplaced] Hsingle Hw Hn Ho (t & Ht & Hv).
    assert (Hnew : In (n, f, t) (edges (strong_update d (n, f) targets))) by now apply in_or_app, or_introl, in_map.
    assert (Hkept : forall a g u, In (a, g, u) (edges d) -> (a, g) <> (n, f) ->
                                  In (a, g, u) (edges (strong_update d (n, f) targets))).
    { intros a g u ? ?. apply in_or_app, or_intror, filter_In. unfold is_from, same. cbn [fst].
      now destruct (place_eq_dec (a, g) (n, f)). }
    split; auto.
    - intros o' g. unfold has_edge. destruct (heap_write m o f v o' g) as [(-> & -> & ->) | [Hother ->]].
      + right. split; auto. now exists n, t.
      + destruct (Hfields o' g) as [? | (? & a & u & ? & ? & ? & ?)]; auto. right. split; auto.
        exists a, u. repeat split; auto. apply Hkept; auto. intros [= -> ->]. apply Hother. f_equal.
        eapply one_value; eauto.
    - intros a g [[= <- <-] | [Hin Hother]%in_remove].
      + repeat split; auto. intros o' _ Ho'. assert (o' = o) as -> by (eapply (one_value P E young m); eauto).
        destruct (heap_write m o f v o f) as [(_ & _ & ->) | []]; [eauto | easy].
      + destruct (Hreplaced a g Hin) as (? & ? & Hvalue). repeat split; auto. intros o' Ho' Ha.
        destruct (heap_write m o f v o' g) as [(-> & -> & _) | [_ ->]].
        * destruct Hother. f_equal. eapply (one_node P E young m); eauto using writable_readable.
        * destruct (Hvalue o' Ho' Ha) as (u & ? & ?). eauto.
  Qed.

  Theorem store_sound young e m d holders f targets o v :
    describes young e m d -> all_may (writable P) holders f = true ->
    among young m holders o -> o <> Void -> among young m targets v ->
    describes young e (write m o f v) (store d holders f targets).
  Proof.
    intros H Hmay (n & Hin & Hn) Ho Hv. apply (all_may_spec _ _ _ _ Hmay) in Hin as Hw.
    apply (fun Hin => in_objects _ _ _ _ _ Hin Hn Ho) in Hin. unfold store. destruct (only _) eqn:Honly.
    - apply only_spec in Honly as [Hone ?]. rewrite Hone in Hin. destruct Hin as [-> | []].
      now apply strong_update_sound.
    - apply (weak_update_sound _ _ m); auto. intros o' g. unfold has_edge.
      destruct (heap_write m o f v o' g) as [(-> & -> & ->) | [_ ->]]; auto.
      destruct Hv as (t & ? & ?). right. split; auto. exists n, t. auto using in_edges_between.
  Qed.
End Soundness.
