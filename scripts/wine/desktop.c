// Stands in for two programs. As explorer.exe it starts its argument, as a double-click does, and
// waits for it. As the browser it adds its argument to the file C:\shown.txt.
#include <process.h>
#include <stdio.h>
#include <string.h>

int main(int count, char **arguments) {
    if (count != 2) return 2;
    if (strstr(arguments[0], "explorer.exe")) return (int)_spawnl(_P_WAIT, arguments[1], "partus.exe", NULL);
    FILE *shown = fopen("C:\\shown.txt", "ab");
    return !shown || fprintf(shown, "%s\n", arguments[1]) < 0 || fclose(shown);
}
