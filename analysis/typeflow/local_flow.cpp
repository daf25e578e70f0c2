#include "typeflow/local_flow.h"

#include "ir/fields.h"
#include "ir/layout.h"

namespace lens::typeflow {
namespace {

class Pass {
public:
    Pass(const model::Program& program, model::FeatureId version, const ir::Code& code, bool is_agent)
        : program_(program), version_(version), code_(code), is_agent_(is_agent), variables_(code.variables.size()),
          was_read_(code.variables.size()) {
        const model::Declaration* declared = program.declaration(version);
        owner_ = declared != nullptr ? declared->owner : model::no_class;
        // Every caller of a secret routine is in sight.
        const bool is_secret = !is_agent && declared != nullptr && declared->clients->is_secret();
        for (std::size_t i = 0; i <= code.arguments; ++i) {
            const bool is_object = code.variables[i].content == ir::Content::object;
            variables_[i].join(i > 0 && is_secret && is_object ? Source::argument(version, i) : Source::anything());
        }
        if (code.variables[std::size_t(code.result())].content == ir::Content::scalar) {
            variables_[std::size_t(code.result())].join(Source::anything());
        }
    }

    LocalFlow run() && {
        for (stale_ = true; std::exchange(stale_, false);) {
            flow_ = {};
            for (at_ = 0; at_ < code_.instructions.size(); ++at_) {
                std::erase_if(pending_, [&](const Pending& each) { return each.until <= at_; });
                std::visit([&](const auto& instruction) { step(instruction); }, code_.instructions[at_]);
            }
            pending_.clear();
        }
        if (code_.is_function && !is_agent_) {
            flow_to(Source::result(version_), code_.result());
        }
        return std::move(flow_);
    }

private:
    /// Up to an address, the variables below `live` may still be wanted on another way.
    struct Pending {
        ir::Address until = 0;
        std::size_t live = 0;
    };

    const TypeSet& read(ir::Var variable) {
        was_read_[std::size_t(variable)] = true;
        return variables_[std::size_t(variable)];
    }

    void assign(ir::Var to, const TypeSet& from) {
        if (to == ir::no_var) {
            return;
        }
        const auto index = std::size_t(to);
        const bool lasts = to <= code_.result() || !code_.variables[index].name.empty();
        const auto keeps = [&](const Pending& each) { return index < each.live; };
        if (lasts) {
            stale_ = (variables_[index].join(from) && was_read_[index]) || stale_;
        } else if (std::ranges::any_of(pending_, keeps)) {
            variables_[index].join(from);
        } else {
            variables_[index] = from;
        }
    }

    void assign(ir::Var to, const Source& from) { assign(to, TypeSet(from)); }

    void flow_to(const Source& place, ir::Var from) {
        if (const TypeSet& held = read(from); !held.empty()) {
            flow_.edges.push_back({.to = place, .from = held});
        }
    }

    void lead_to(ir::Address label) {
        pending_.push_back({.until = label, .live = std::get<ir::Label>(code_.instructions[label]).live});
    }

    void step(const ir::Copy& copy) { assign(copy.to, TypeSet(read(copy.from))); }

    /// A scalar that is assigned to a reference becomes an object.
    void step(const ir::Set& set) {
        assign(set.to, set.value == ir::Set::To::nothing ? TypeSet() : TypeSet(Source::anything()));
    }

    /// Only the fields that classes declare are followed, and no instruction makes an expanded one.
    [[nodiscard]] bool is_followed(const ir::Field& field) const {
        return field.kind == ir::Field::Kind::attribute && field.content == ir::Content::object &&
               program_.declaration(field.id) != nullptr && !program_.is_expanded(field.holds);
    }

    void step(const ir::Load& load) {
        const bool is_constant = ir::is_constant_string(program_, load.field);
        assign(load.to, is_constant               ? Source::exact(load.field.holds)
                        : is_followed(load.field) ? Source::field(load.field.id)
                                                  : Source::anything());
    }

    void step(const ir::Store& store) {
        if (is_followed(store.field)) {
            flow_to(Source::field(store.field.id), store.from);
        } else if (store.field == ir::agent_origin()) {
            copy_agent(store.object, store.from);
        }
    }

    /// A twin is one more agent of its kind. An older agent becomes another, wherever it is held.
    void copy_agent(ir::Var agent, ir::Var origin) {
        const auto* twin = at_ > 0 ? std::get_if<ir::Create>(&code_.instructions[at_ - 1]) : nullptr;
        if (twin != nullptr && twin->to == agent && twin->agent == 0) {
            variables_[std::size_t(agent)] = read(origin);
        } else {
            flow_to(Source::adapted(), agent);
            flow_to(Source::origins(), origin);
        }
    }

    void step(const ir::Once& once) {
        if (is_followed(once.slot)) {
            flow_.edges.push_back({.to = Source::field(once.slot.id), .from = TypeSet(Source::result(version_))});
            assign(code_.result(), Source::field(once.slot.id));
        }
    }

    void step(const ir::Create& create) {
        const ir::ClassOf& type = create.type;
        if (create.agent > 0) {
            assign(create.to, Source{.kind = Source::Kind::agent, .index = create.agent, .feature = version_});
        } else if (type.kind == ir::ClassOf::Kind::anchor) {
            assign(create.to, Source{.kind = Source::Kind::anchor, .cls = owner_, .feature = type.anchor});
        } else {
            const bool is_exact = type.kind == ir::ClassOf::Kind::named && type.named != model::no_class;
            assign(create.to, is_exact ? Source::exact(type.named) : Source::anything());
        }
    }

    void step(const ir::Call& call) {
        const std::span<const ir::Var> operands = code_.slice(call.operands);
        if (call.binding == ir::Call::Binding::dynamic) {
            flow_.targets.push_back({.at = at_, .from = read(operands.front())});
        }
        for (std::size_t i = 1; i < operands.size(); ++i) {
            flow_to(Source::argument(call.feature, i), operands[i]);
        }
        assign(call.to, Source::result(call.feature));
    }

    void step(const ir::CallAgent& call) {
        flow_.targets.push_back({.at = at_, .from = read(call.agent)});
        assign(call.to, Source::anything());
    }

    void step(const ir::Unknown& unknown) { assign(unknown.to, Source::anything()); }
    void step(const ir::Branch& branch) { lead_to(branch.otherwise); }
    void step(const ir::Jump& jump) { lead_to(jump.to); }
    void step(const ir::Protect& protect) { lead_to(protect.rescue); }
    /// No temporary carries an object from one round to the next.
    void step(const ir::Loop& loop) { pending_.push_back({.until = loop.end, .live = loop.live}); }
    template <typename Other> void step(const Other& /*moves_nothing*/) {}

    const model::Program& program_;
    model::FeatureId version_;
    const ir::Code& code_;
    bool is_agent_;
    model::ClassId owner_;
    std::vector<TypeSet> variables_;
    std::vector<bool> was_read_;
    std::vector<Pending> pending_;
    ir::Address at_ = 0;
    bool stale_ = false; ///< A variable grew after it was read.
    LocalFlow flow_;
};

} // namespace

LocalFlow local_flow(const model::Program& program, model::FeatureId version, const ir::Routine& code,
                     std::size_t part) {
    return Pass(program, version, code.parts[part], part > 0).run();
}

} // namespace lens::typeflow
