import { commands, ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
    const models = workspace.createFileSystemWatcher("**/*.arc");
    const output = window.createOutputChannel("Arcade");

    async function restart(): Promise<void> {
        await deactivate();
        const command = workspace.getConfiguration("arcade").get<string>("path") || "arcade";
        client = new LanguageClient("arcade", "Arcade", { command, args: ["lsp"] }, {
            documentSelector: [{ language: "arcade", scheme: "file" }, { language: "arcade", scheme: "untitled" }],
            synchronize: { fileEvents: models },
            outputChannel: output,
        });
        try {
            await client.start();
        } catch {
            void offerSettings(command);
        }
    }

    context.subscriptions.push(
        models,
        output,
        commands.registerCommand("arcade.restart", restart),
        workspace.onDidChangeConfiguration(change => change.affectsConfiguration("arcade.path") && restart()));
    await restart();
}

export async function deactivate(): Promise<void> {
    if (client?.isRunning()) await client.stop();
}

async function offerSettings(command: string): Promise<void> {
    if (await window.showErrorMessage(`'${command} lsp' did not start. Install arcade, or give its path in the settings.`, "Open settings")) {
        await commands.executeCommand("workbench.action.openSettings", "arcade.path");
    }
}
