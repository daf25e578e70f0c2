#include "ir/fingerprint.h"

#include "model/classes/program.h"

namespace lens::ir {
namespace {

class Hasher {
public:
    explicit Hasher(const model::Program& program) : program_(program) {}

    template <typename... Values> void add(const Values&... values) { (mix(values), ...); }
    [[nodiscard]] Fingerprint hash() const { return hash_; }

    void operator()(const Copy& i) { add(i.to, i.from); }
    void operator()(const Set& i) { add(i.to, i.value); }
    void operator()(const Load& i) { add(i.to, i.object, i.field); }
    void operator()(const Store& i) { add(i.object, i.from, i.field); }
    void operator()(const Create& i) { add(i.to, i.agent, i.type); }
    void operator()(const CopyFields& i) { add(i.object, i.from, i.type); }
    void operator()(const Call& i) { add(i.to, i.binding, i.operands, i.feature, i.type); }
    void operator()(const CallAgent& i) { add(i.to, i.agent, i.tuple); }
    void operator()(const Unknown& i) { add(i.to, i.effect, i.cause, i.operands, i.assumption); }
    void operator()(const Branch& i) { add(i.test, i.a, i.b, i.type, i.otherwise); }
    void operator()(const Jump& i) { add(i.to); }
    void operator()(const Label& i) { add(i.live); }
    void operator()(const Loop& i) { add(i.live, i.end); }
    void operator()(const Assume& i) { add(i.end); }
    void operator()(const Fail& /*fail*/) {}
    void operator()(const Protect& i) { add(i.end, i.rescue); }
    void operator()(const Once& i) { add(i.holder, i.has_run, i.slot, i.end); }
    void operator()(const Mark& i) { add(i.kind, i.a, i.b); }

private:
    template <typename Number> void mix(Number number) { hash_ = combine(hash_, static_cast<std::uint64_t>(number)); }
    void mix(Symbol symbol) { mix(symbol.fingerprint()); }
    void mix(ClassId id) { mix(id == model::no_class ? 0 : program_.rank(id)); }
    void mix(Operands some) { add(some.first, some.count); }
    void mix(ClassOf type) { add(type.kind, type.named, type.anchor); }
    void mix(Field field) {
        add(field.id, field.name, field.holds, field.owner, field.kind, field.content, field.flat);
    }

    const model::Program& program_;
    Fingerprint hash_ = 0;
};

} // namespace

Fingerprint fingerprint_of(const model::Program& program, const Routine& routine) {
    Hasher hasher(program);
    hasher.add(routine.broken);
    for (const Code& code : routine.parts) {
        hasher.add(code.arguments, code.is_function, code.variables.size(), code.instructions.size());
        for (const Variable& variable : code.variables) {
            hasher.add(variable.name, variable.holds, variable.content);
        }
        for (const Instruction& instruction : code.instructions) {
            hasher.add(instruction.index());
            std::visit(hasher, instruction);
        }
        for (const Var operand : code.operands) {
            hasher.add(operand);
        }
    }
    return hasher.hash();
}

} // namespace lens::ir
