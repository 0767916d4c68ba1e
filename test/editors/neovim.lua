-- Uses the server as a Neovim user would, and prints what it saw as one line of JSON.
local ok, problem = pcall(function()
  local id = vim.lsp.start_client({ name = 'lexlens', cmd = { vim.env.NODE, vim.env.CLI, 'lsp', '--stdio' }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  local function codes()
    return vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0))
  end
  local function ask(method, line, column, extra)
    vim.api.nvim_win_set_cursor(0, { line, column })
    local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(), vim.lsp.util.make_range_params(), extra or {})
    return vim.lsp.buf_request_sync(0, method, params, 30000)[id].result
  end

  assert(vim.wait(30000, function() return #codes() > 0 end), 'no diagnostic arrived')
  local seen = { before = codes(), hover = ask('textDocument/hover', 3, 1).contents.value }
  vim.lsp.util.apply_workspace_edit(ask('textDocument/codeAction', 4, 1, { context = { diagnostics = {} } })[1].edit, 'utf-16')
  assert(vim.wait(30000, function() return #codes() == 0 end), 'the diagnostic stayed')
  vim.lsp.util.apply_workspace_edit(ask('textDocument/rename', 1, 0, { newName = 'LETTER' }), 'utf-16')
  seen.lines = vim.api.nvim_buf_get_lines(0, 0, -1, false)
  io.stdout:write(vim.json.encode(seen))
end)
if not ok then io.stderr:write(tostring(problem)) end
vim.cmd(ok and 'qa!' or 'cquit')
