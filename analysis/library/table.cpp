// One set of rows serves the embedded kernel, EiffelBase, FreeELKS, Gobo, EiffelBase+ and EiffelBase2.
#include "library/table.h"

namespace lens::library {

std::span<const Row> rows() {
    using model::Kernel;
    using Does = Intrinsic::Does;
    using Items = Intrinsic::Items;
    using Size = Intrinsic::Size;

    static const Classes any_class;
    static const Classes any{.kernel = {Kernel::any}};
    static const Classes special{.kernel = {Kernel::special}};
    static const Classes tuple{.kernel = {Kernel::tuple}};
    static const Classes agents{.kernel = {Kernel::routine, Kernel::procedure, Kernel::function, Kernel::predicate}};

    static const Classes pointers{.names = "POINTER POINTER_REF"};
    static const Classes files{.names = "FILE RAW_FILE PLAIN_TEXT_FILE CONSOLE DIRECTORY"};
    static const Classes runtime{.names = "ISE_RUNTIME"};
    constexpr std::uint8_t target = 1;
    constexpr std::uint8_t first = 2;
    constexpr std::uint8_t second = 4;
    constexpr std::uint8_t all = 0xFF;
    static const std::vector<Row> table{
        // EiffelBase writes most procedures of SPECIAL as loops over `put` and `extend`.
        {special, "make_empty", Intrinsic{.size = Size::count_and_capacity}},
        {special, "make_filled", Intrinsic{.items = Items::from_value, .size = Size::count_and_capacity}},
        {special, "put replace_all", Intrinsic{.items = Items::from_value}},
        {special, "extend force extend_filled fill_with", Intrinsic{.items = Items::from_value, .size = Size::count}},
        {special, "fill_with_default", Intrinsic{.items = Items::cleared, .size = Size::count}},
        {special, "put_default clear_all", Intrinsic{.items = Items::cleared}},
        {special, "copy_data insert_data", Intrinsic{.items = Items::from_other, .size = Size::count}},
        {special, "move_data overlapping_move non_overlapping_move keep_tail remove_head",
         Intrinsic{.items = Items::from_itself, .size = Size::count}},
        {special, "keep_head remove_tail wipe_out set_count", Intrinsic{.size = Size::count}},
        {special, "item at", Intrinsic{Does::item}},
        {special, "count", Intrinsic{Does::count}},
        {special, "capacity", Intrinsic{Does::capacity}},
        {special, "element_size", Intrinsic{Does::scalar}},
        {special, "base_address item_address", Intrinsic{Does::address}},
        {special, "resized_area resized_area_with_default", Intrinsic{Does::resized}},
        {special, "aliased_resized_area aliased_resized_area_with_default", Intrinsic{Does::aliased_resized}},
        {tuple, "item at *_item !is_*", Intrinsic{Does::tuple_item}, 1},
        {tuple, "put put_*", Intrinsic{Does::tuple_put}, 2},
        {agents, "item flexible_item", Intrinsic{Does::agent_item}, 1},
        {agents, "call flexible_call", Intrinsic{Does::agent_call}, 1},
        {agents, "apply", Intrinsic{Does::agent_apply}},
        {agents, "target", Intrinsic{Does::agent_target}},
        {agents, "set_target", Intrinsic{Does::agent_set_target}, 1},

        {any, "twin", BuiltIn::twin},
        {any, "standard_twin", BuiltIn::standard_twin},
        {any, "deep_twin", BuiltIn::deep_twin},
        {any, "copy standard_copy", BuiltIn::copy, 1},
        {agents, "adapt", BuiltIn::copy, 1},
        {any, "deep_copy", BuiltIn::deep_copy, 1},
        {any, "is_equal standard_is_equal", BuiltIn::equal},
        {any, "is_deep_equal deep_equal", BuiltIn::deep_equal},
        {any, "out tagged_out", BuiltIn::out},
        {{.names = "*_REF"}, "item", BuiltIn::boxed_item},
        {{.names = "*_REF"}, "set_item", BuiltIn::set_boxed_item, 1},
        {{.kernel = {Kernel::type}}, "default", BuiltIn::default_value},
        {{.kernel = {Kernel::any, Kernel::type, Kernel::tuple}, .names = "PLATFORM"}, "*", BuiltIn::pure},

        {agents, "operands", Role::operands},
        {agents, "last_result", Role::last_result},
        {any, "as_attached internal_correct_mismatch operating_environment standard_clone", Role::left_out},
        {{.names = "HASH_TABLE"}, "found_item control position item_position deleted_item_position", Role::status},
        {{.names = "DS_SPARSE_CONTAINER"},
         "position found_position slots_position clashes_previous_position",
         Role::status},
        {{.names = "DS_BINARY_SEARCH_TREE_CONTAINER"}, "found_node exact_insert_position_found", Role::status},
        {{.names = "EXECUTION_ENVIRONMENT"}, "return_code", Role::status},
        {any, "twin standard_twin clone copy standard_copy", Role::copies},
        {{.names = "STRING STRING_8 STRING_32 READABLE_STRING_* ARRAY"}, "to_c", Role::unseen},
        {{.names = "IO_MEDIUM FILE STD_FILES KI_CHARACTER_INPUT_STREAM"},
         "last_string last_string_32 laststring",
         Role::buffer},
        {{.names = "HASH_TABLE DS_ARRAYED_SPARSE_TABLE"}, "keys key_storage", Role::keys},
        {any_class, "area", Role::area},
        {any_class, "is_equal is_model_equal |=|", Role::equality},
        {any_class, "has", Role::membership},
        {any_class, "owns", Role::owns},
        {any_class, "subjects", Role::subjects},
        {any_class, "closed", Role::closed},

        {any_class, "*go_to", Restores{.verb = "go_to", .query = "cursor"}},

        {any_class, "make* default_create", Container::make},
        {any_class, "make_filled", Container::make_filled},
        {any_class, "put force put_i_th replace enter", Container::put_at, 2},
        {any_class, "extend force put_last force_last extend_back", Container::extend, 1},
        {any_class, "append*", Container::append},
        {any_class, "start forth back finish go_i_th move compare_objects", Container::keeps_items},
        {any_class, "do_all do_if for_all there_exists", Container::iterate},
        {any_class, "count", Container::count},
        {any_class, "lower", Container::lower},
        {any_class, "upper", Container::upper},
        {any_class, "item at i_th entry", Container::item_at, 1},
        {any_class, "first", Container::first},
        {any_class, "last", Container::last},

        {any_class,
         "grow resize reserve automatic_grow trim adapt_size accommodate conservative_resize* compare_objects "
         "compare_references set_*tester",
         Mutation::reserve},
        {any_class, "forth back", Mutation::advance},
        {any_class, "start finish search search_forth search_back go_* move", Mutation::reposition},
        {any_class, "wipe_out clear_all discard_items", Mutation::empty},
        {any_class, "make_filled fill_with", Mutation::fill},
        {any_class, "make* default_create copy share set from_c* fill_character fill_blank", Mutation::overwrite},
        {any_class, "put force put_last force_last", Mutation::add, 1},
        {any_class,
         "append* extend* insert* merge* fill put_first put_front put_left put_right put_new force_first force_left "
         "force_right force_new force_last_new",
         Mutation::add},
        {any_class, "prune_all", Mutation::prune},
        {any_class, "remove* prune* delete* keep_first keep_last", Mutation::remove},
        {any_class, "put force put_last force_last put_i_th replace* enter swap", Mutation::replace},

        {any_class, "min", Arithmetic::min, 1},
        {any_class, "max", Arithmetic::max, 1},
        {any_class, "to_integer* to_natural* as_integer* as_natural*", Arithmetic::same_number},

        {pointers, "memory_copy memory_move memory_set memory_free", External{.written = target, .is_wrapper = true}},
        {pointers, "memory_compare", External{.is_wrapper = true}},
        {pointers, "c_mem* !c_memcmp", External{.written = first}},
        {files, "file_g* file_fread file_append file_reopen console_read*", External{.written = all, .does_io = true}},
        {files, "file_p* console_p* *_tnwl *_tnil *_close !file_path_exists !file_perm",
         External{.written = first, .does_io = true}},
        {files, "file_flush file_go file_move file_recede console_next_line dir_rewind eif_dir_next",
         External{.written = first, .does_io = true}},
        {files, "*", External{.does_io = true}},
        {{.names = "FILE_INFO UNIX_FILE_INFO"}, "eif_file_stat", External{.written = second, .does_io = true}},
        {{.names = "*SOCKET *SOCKET_* *MEDIUM_POLLER"}, "*", External{.written = all, .does_io = true}},
        {{.names = "EXECUTION_ENVIRONMENT"}, "*system_call", External{.does_io = true}},
        {{.names = "EXECUTION_ENVIRONMENT C_STRING NATIVE_STRING_HANDLER PATH FILE_INFO *EXCEPTION_MANAGER"},
         "*",
         External{}},
        {{.names = "STRING_8 STRING_32 READABLE_STRING_* C_STRING NATIVE_STRING MANAGED_POINTER PATH"},
         "from_c from_c_substring make_from_c make_from_c_* make_by_pointer* make_from_pointer "
         "make_shared_from_pointer* set_shared_from_pointer* set_from_pointer",
         External{.is_wrapper = true}},
        {{.names = "FILE RAW_FILE"}, "put_data", External{.is_wrapper = true}},
        {runtime, "set_*_field set_*_field_at", External{.written = all, .reflects = true}},
        {runtime, "*_field *_field_at *_field_at_offset !is_*", External{.reflects = true}},
        {runtime, "*", External{}},

        {any, "is_equal out", Comparison{}},
        {{.names = "HASHABLE"}, "hash_code", Comparison{}},
        {{.names = "PART_COMPARABLE COMPARABLE"},
         "is_less is_less_equal is_greater is_greater_equal three_way_comparison",
         Comparison{}},

        {{.names = "READABLE_STRING_* STRING_GENERAL STRING_8 STRING_32 FILE PLAIN_TEXT_FILE IO_MEDIUM"},
         "cto*_convertor string_searcher c_string_provider ctoi_state_machine",
         Scratch{}},
        {{.names = "FILE DIRECTORY FILE_UTILITIES"}, "buffered_file_info file_info", Scratch{}},
        {{.names = "MANAGED_POINTER"}, "allocation_counter", Scratch{}},
        {{.names = "ENCODING_IMP UNICODE_CONVERSION"},
         "convert_to is_code_page_valid is_code_page_convertible",
         Opaque{}},
        {{.names = "REFLECTOR INTERNAL"}, "dynamic_type_from_string", Opaque{}},

        {{.kernel = {Kernel::any}, .names = "HASHABLE COMPARABLE PART_COMPARABLE"}, "", Nature::general},
        {{.kernel = {Kernel::string, Kernel::string_32}, .names = "READABLE_STRING_GENERAL"}, "", Nature::text},
        {{.names = "CONTAINER DS_CONTAINER V_CONTAINER"}, "", Nature::collection},
        {{.names = "IO_MEDIUM"}, "", Nature::medium},
        {{.names = "MML_*"}, "", Nature::mathematical},
    };
    return table;
}

} // namespace lens::library
