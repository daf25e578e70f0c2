"""A session through an independent client, with the capabilities of real editors. It parses every answer into the
protocol's types, and fails on the use of a capability that was not offered."""

import asyncio

import pytest
import pytest_lsp
from editor import COMMAND, ENVIRONMENT, PARTIAL, PATIENCE, edited
from lsprotocol import converters, types
from samples import PLANT, PROJECT, TANK, TANK_CODES

REQUESTS_OF_SERVERS = [
    types.CLIENT_REGISTER_CAPABILITY,
    types.WORKSPACE_CODE_LENS_REFRESH,
    types.WORKSPACE_INLAY_HINT_REFRESH,
    types.WORKSPACE_SEMANTIC_TOKENS_REFRESH,
]


def make_client():
    client = pytest_lsp.make_test_lsp_client()
    for method in REQUESTS_OF_SERVERS:
        client.feature(method)(lambda params: None)
    return client


@pytest_lsp.fixture(
    params=["visual_studio_code", "neovim@v0.6.1", "neovim@v0.9.1", "neovim@v0.11.0", "emacs"],
    config=pytest_lsp.ClientServerConfig([*COMMAND, "lsp"], client_factory=make_client, server_env=ENVIRONMENT),
)
async def client(request, lsp_client: pytest_lsp.LanguageClient, root, write):
    write(PROJECT)
    lsp_client.set_configuration({"eiffel-lens": {"inlayHints": True}})
    capabilities = pytest_lsp.client_capabilities(request.param)
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities, root_uri=root.as_uri()))
    yield
    await lsp_client.shutdown_session()


@pytest.mark.asyncio
async def test_a_session(client, root):
    tank, plant = (types.TextDocumentIdentifier((root / name).as_uri()) for name in ["tank.e", "plant.e"])
    for document, text in [(plant, PLANT), (tank, TANK)]:
        client.text_document_did_open(
            types.DidOpenTextDocumentParams(types.TextDocumentItem(document.uri, "eiffel", 1, text))
        )
    await client.protocol.send_request_async("eiffel-lens/waitUntilIdle", {})
    diagnostics = client.diagnostics[tank.uri]
    assert [diagnostic.code for diagnostic in diagnostics] == TANK_CODES

    same = {"text_document": plant, "position": types.Position(19, 3)}
    fill = {"text_document": plant, "position": types.Position(19, 8)}
    async with asyncio.timeout(PATIENCE):
        while PARTIAL in (hover := (await client.text_document_hover_async(types.HoverParams(**same))).contents.value):
            pass
    assert "chosen" in hover
    assert (await client.text_document_definition_async(types.DefinitionParams(**fill)))[0].uri == tank.uri
    completions = await client.text_document_completion_async(types.CompletionParams(**fill))
    assert "drain" in [item.label for item in completions.items]
    signatures = await client.text_document_signature_help_async(
        types.SignatureHelpParams(plant, types.Position(19, 14))
    )
    assert signatures.signatures[0].label.startswith("fill")
    assert await client.text_document_references_async(types.ReferenceParams(types.ReferenceContext(True), **fill))
    assert await client.text_document_document_highlight_async(types.DocumentHighlightParams(**same))
    assert await client.text_document_document_symbol_async(types.DocumentSymbolParams(tank))
    assert await client.workspace_symbol_async(types.WorkspaceSymbolParams("tank"))
    assert await client.text_document_folding_range_async(types.FoldingRangeParams(tank))
    assert await client.text_document_selection_range_async(types.SelectionRangeParams(plant, [same["position"]]))
    assert (await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(tank))).data
    (item,) = await client.text_document_prepare_call_hierarchy_async(types.CallHierarchyPrepareParams(**fill))
    assert await client.call_hierarchy_incoming_calls_async(types.CallHierarchyIncomingCallsParams(item))
    lenses = await client.text_document_code_lens_async(types.CodeLensParams(tank))
    assert "level" in (await client.code_lens_resolve_async(lenses[0])).command.title
    renaming = await client.text_document_rename_async(types.RenameParams(**fill, new_name="top_up"))
    assert len(renaming.changes or renaming.document_changes) == 2

    context = types.CodeActionContext([diagnostics[0]])
    action = (
        await client.text_document_code_action_async(types.CodeActionParams(tank, diagnostics[0].range, context))
    )[0]
    edits = action.edit.changes[tank.uri] if action.edit.changes else action.edit.document_changes[0].edits
    assert "modify: level, fillings" in edited(TANK, [converters.get_converter().unstructure(edit) for edit in edits])
