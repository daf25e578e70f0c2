// Writes one `Code`, and keeps the rules of ir.h for its user: jumps lead to labels, `live` is right, and what control
// cannot reach is left out, except for marks.
#pragma once

#include "ir/ir.h"

#include <cstddef>
#include <span>
#include <vector>

namespace lens::ir {

class Builder {
public:
    /// A place that jumps lead to. It lies ahead of all of them.
    enum class JumpTarget : std::uint32_t {};
    /// A `Loop`, `Assume`, `Protect` or `Once` whose end is still to come.
    enum class Region : std::uint32_t {};

    /// Frees, when it dies, the temporaries taken during its life.
    class Scratch {
    public:
        explicit Scratch(Builder& builder) : builder_(builder), height_(builder.height_) {}
        ~Scratch() { builder_.height_ = height_; }
        Scratch(const Scratch&) = delete;
        Scratch& operator=(const Scratch&) = delete;

    private:
        Builder& builder_;
        std::uint16_t height_;
    };

    /// Gives its span to the instructions written during its life.
    class At {
    public:
        At(Builder& builder, Span span) : builder_(builder), before_(builder.span_) { builder.span_ = span; }
        ~At() { builder_.span_ = before_; }
        At(const At&) = delete;
        At& operator=(const At&) = delete;

    private:
        Builder& builder_;
        Span before_;
    };

    Builder();

    /// Variables come in the order of declaration, and all before the temporaries.
    Var declare(const Variable& variable);
    [[nodiscard]] Variable& variable(Var declared);
    Var temporary();
    [[nodiscard]] static bool is_temporary(Var var);

    void emit(const Instruction& instruction);
    void mark(Mark mark, Span span);
    Operands operands(std::span<const Var> variables);

    /// The temporaries that are taken now are those that live there.
    JumpTarget place();
    void jump(JumpTarget to);
    void branch(Branch test, JumpTarget otherwise);
    void arrive(JumpTarget place);
    [[nodiscard]] bool reachable() const { return reachable_; }

    Region open_loop();
    Region open(const Instruction& assume_or_once);
    Region open_protect(JumpTarget rescue);
    void close(Region region);

    /// It ran out of variables or of room for operands, and the code means nothing.
    [[nodiscard]] bool overflowed() const { return overflowed_; }
    Code finish();

private:
    struct Destination {
        std::uint16_t height = 0;
        std::uint32_t jumps = 0;
        /// Counted among the labels, which move when a jump before them is dropped.
        std::uint32_t label = 0;
    };

    [[nodiscard]] Address here() const { return static_cast<Address>(code_.instructions.size()); }
    Address lead_to(JumpTarget place);
    /// The instruction `back` places from the end, if it is of this kind and may still be changed.
    template <typename Of> Of* recent(Address back);
    void drop_jump_to(JumpTarget place);

    Code code_;
    std::vector<Destination> places_;
    Span span_;
    /// Instructions before it belong to a closed region, and stay.
    Address settled_ = 0;
    std::uint32_t labels_ = 0;
    std::uint16_t height_ = 0;
    std::uint16_t peak_ = 0;
    bool reachable_ = true;
    bool overflowed_ = false;
};

} // namespace lens::ir
