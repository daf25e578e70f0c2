(** The core language, which mirrors the IR of analysis/ir, and what its programs do. *)
From Coq Require Export Arith Bool Lia List.
Export ListNotations.

Definition var := nat.
Definition field := nat.
Definition site := nat.
Definition routine := nat.

(** Variable 0 is [Current], and the arguments follow. The target of a call is its first operand, so an unqualified
    call is one whose operands start with 0. A test [x = y] is a [Branch] with a [Bind] on one side and a [Cut] on the
    other, and dynamic binding is a [Branch] over the versions. *)
Inductive instruction :=
| Skip
| Copy (x y : var)                (* x := y *)
| Forget (x : var)                (* x := Void *)
| Load (x y : var) (f : field)    (* x := y.f *)
| Store (x : var) (f : field) (y : var)  (* x.f := y *)
| Create (x : var) (s : site)
| Cut (x y : var)
| Bind (x y : var)
| Seq (p q : instruction)
| Branch (p q : instruction)
| Loop (p : instruction)
| Call (x : var) (r : routine) (operands : list var).

(** To the left, so that the calculus can thin out its diagrams after each step. *)
Infix ";;" := Seq (at level 81, left associativity).

Record program := { body : routine -> instruction; result : routine -> var }.

(** An object is known by its creation instruction, and by how many that had made before it. *)
Inductive value := Void | Object (s : site) (serial : nat).

Definition value_eq_dec (v w : value) : {v = w} + {v <> w}.
Proof. repeat decide equality. Defined.

Definition variables := var -> value.
Record memory := { heap : value -> field -> value; count : site -> nat }.

Definition set {A} (old : nat -> A) (x : nat) (v : A) : nat -> A := fun y => if y =? x then v else old y.

Definition write (m : memory) (o : value) (f : field) (v : value) : memory :=
  {| heap := fun o' => if value_eq_dec o' o then set (heap m o') f v else heap m o'; count := count m |}.

Definition allocate (m : memory) (s : site) : memory :=
  {| heap := heap m; count := set (count m) s (S (count m s)) |}.

Definition valid (m : memory) (v : value) : Prop :=
  match v with Void => True | Object s i => i < count m s end.

(** No field dangles, and what is not yet an object has void fields. *)
Definition sane (m : memory) : Prop :=
  (forall o f, valid m (heap m o f)) /\ (forall o f, o = Void \/ ~ valid m o -> heap m o f = Void).

(** A path lists its fields last first: [x.a.b] has [[b; a]]. *)
Fixpoint follow (m : memory) (v : value) (path : list field) : value :=
  match path with [] => v | f :: rest => heap m (follow m v rest) f end.

Definition passing (operands : list value) : variables := fun x => nth x operands Void.

(** From the operands and the memory to the result and the memory. *)
Definition meaning := routine -> list value -> memory -> value -> memory -> Prop.

(** The runs that return. One that meets a void target, or the wrong side of a test, is none. *)
Inductive runs (call : meaning) : instruction -> variables -> memory -> variables -> memory -> Prop :=
| runs_skip e m : runs call Skip e m e m
| runs_copy e m x y : runs call (Copy x y) e m (set e x (e y)) m
| runs_forget e m x : runs call (Forget x) e m (set e x Void) m
| runs_load e m x y f : e y <> Void -> runs call (Load x y f) e m (set e x (heap m (e y) f)) m
| runs_store e m x f y : e x <> Void -> runs call (Store x f y) e m e (write m (e x) f (e y))
| runs_create e m x s : runs call (Create x s) e m (set e x (Object s (count m s))) (allocate m s)
| runs_cut e m x y : e x <> e y -> runs call (Cut x y) e m e m
| runs_bind e m x y : e x = e y -> runs call (Bind x y) e m e m
| runs_seq p q e m e1 m1 e2 m2 : runs call p e m e1 m1 -> runs call q e1 m1 e2 m2 -> runs call (p ;; q) e m e2 m2
| runs_then p q e m e1 m1 : runs call p e m e1 m1 -> runs call (Branch p q) e m e1 m1
| runs_else p q e m e1 m1 : runs call q e m e1 m1 -> runs call (Branch p q) e m e1 m1
| runs_exit p e m : runs call (Loop p) e m e m
| runs_turn p e m e1 m1 e2 m2 :
    runs call p e m e1 m1 -> runs call (Loop p) e1 m1 e2 m2 -> runs call (Loop p) e m e2 m2
| runs_call e m x r operands v m1 :
    call r (map e operands) m v m1 -> runs call (Call x r operands) e m (set e x v) m1.

(** The calls that nest at most [depth] deep. Any call that returns, recursive or not, is among them for some depth. *)
Fixpoint calls (p : program) (depth : nat) : meaning := fun r operands m v m1 =>
  match depth with
  | 0 => False
  | S less => passing operands 0 <> Void /\
              exists e, runs (calls p less) (body p r) (passing operands) m e m1 /\ v = e (result p r)
  end.
