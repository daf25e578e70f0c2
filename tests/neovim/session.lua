-- Neovim, set up with the very text of docs/editors.md, gets a hover, diagnostics and a fix on a copy of examples/.
-- Run by scripts/test, from the root of the checkout, with the server in $EIFFEL_LENS.

local patience = 30000

local function documented_set_up()
  local page = table.concat(vim.fn.readfile("docs/editors.md"), "\n")
  local heading = vim.fn.has("nvim-0.11") == 1 and "From 0%.11" or "From 0%.7 to 0%.10"
  return assert(page:match(heading .. ".-```lua\n(.-)```"), "docs/editors.md has no set-up for this Neovim")
end

local function enter_copy_of_examples()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder, "p")
  for _, file in ipairs(vim.fn.glob("examples/*", false, true)) do
    vim.fn.writefile(vim.fn.readfile(file), folder .. "/" .. vim.fn.fnamemodify(file, ":t"))
  end
  vim.api.nvim_set_current_dir(folder)
end

local function open(file)
  vim.cmd("edit " .. file)
  assert(vim.wait(patience, function()
    return next(vim.lsp.buf_get_clients(0)) ~= nil
  end), "the server did not attach to " .. file)
end

local function request(method, params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, patience)))
  return assert(response.result, vim.inspect(response))
end

local function reported(code)
  return vim.tbl_filter(function(found)
    return found.code == code
  end, vim.diagnostic.get(0))[1]
end

local function hover_shows_aliases()
  open("depot.e")
  assert(vim.fn.search("leaving\\.board") > 0)
  local text
  repeat
    text = request("textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16")).contents.value
  until not text:find("still being worked out")
  for _, alias in ipairs({ "chosen", "express", "shuttle" }) do
    assert(text:find(alias), alias .. " is not in the hover:\n" .. text)
  end
end

local function faults_are_reported()
  open("bus.e")
  assert(vim.wait(patience, function()
    return reported("missing-modifies") ~= nil and reported("aliasing-hazard") ~= nil
  end), vim.inspect(vim.diagnostic.get(0)))
end

local function fix_adds_the_precondition()
  local hazard = reported("aliasing-hazard")
  vim.api.nvim_win_set_cursor(0, { hazard.lnum + 1, hazard.col })
  vim.ui.select = function(choices, options, choose)
    choose(vim.tbl_filter(function(choice)
      return options.format_item(choice):find("other /= Current", 1, true)
    end, choices)[1])
  end
  vim.lsp.buf.code_action()
  assert(vim.wait(patience, function()
    return reported("aliasing-hazard") == nil
  end), "the hazard is still reported")
  assert(vim.fn.search("require\\n\\t\\t\\tother_not_current: other /= Current") > 0, "no precondition was inserted")
end

vim.env.PATH = vim.fn.fnamemodify(vim.env.EIFFEL_LENS, ":h") .. ":" .. vim.env.PATH
assert(loadstring(documented_set_up()))()
enter_copy_of_examples()

local steps = { hover_shows_aliases, faults_are_reported, fix_adds_the_precondition }
for _, step in ipairs(steps) do
  step()
end
io.stdout:write(("\nneovim: %d passed, 0 failed\n"):format(#steps))
vim.cmd("quitall!")
